package dev.keymapcard.lua.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The grammar of statements and function bodies. */
final class Statements {
  private static final Set<String> BLOCK_ENDS = Set.of("end", "else", "elseif", "until", Token.END);
  private static final int HIDDEN_LOOP_LOCALS = 3;

  private final Tokens tokens;
  private final Nesting nesting;
  private final Expressions expressions;
  private Scopes scopes = new Scopes(true);

  Statements(Tokens tokens) {
    this.tokens = tokens;
    nesting = new Nesting(tokens);
    expressions = new Expressions(tokens, nesting, this);
  }

  Block chunk() {
    Block block = statements();
    expectEnd();
    scopes.leave();
    return block;
  }

  Exp loneExpression() {
    Exp expression = expressions.expression();
    expectEnd();
    return expression;
  }

  boolean hasVarargs() {
    return scopes.hasVarargs();
  }

  private void expectEnd() {
    if (!tokens.at(Token.END)) {
      throw tokens.refusal("the end of the code expected");
    }
  }

  // '(' [names [',' '...'] | '...'] ')' block 'end'
  Exp.Function function(Token keyword, List<Exp.Name> implicit) {
    List<Exp.Name> parameters = new ArrayList<>(implicit);
    boolean varargs = false;
    tokens.expect("(");
    if (!tokens.at(")")) {
      do {
        varargs = tokens.take("...");
        if (!varargs) {
          parameters.add(tokens.name());
        }
      } while (!varargs && tokens.take(","));
    }
    tokens.expect(")");
    Scopes outer = scopes;
    scopes = new Scopes(varargs);
    scopes.declare(parameters.size(), tokens);
    Block body = statements();
    if (tokens.at("end")) {
      scopes.leave();
    }
    scopes = outer;
    tokens.close("end", keyword);
    return new Exp.Function(List.copyOf(parameters), varargs, body, keyword.start(), tokens.end());
  }

  private boolean atBlockEnd() {
    return BLOCK_ENDS.contains(tokens.current().kind());
  }

  private Block block() {
    scopes.enter();
    Block block = statements();
    scopes.leave();
    return block;
  }

  // {statement [';']} [('return' [expressions] | 'break') [';']]
  private Block statements() {
    int siblings = nesting.enter();
    int start = tokens.end();
    List<Stat> statements = new ArrayList<>();
    boolean last = false;
    while (!atBlockEnd() && (!last || tokens.atGap())) {
      last = last || tokens.at("return") || tokens.at("break");
      int earlier = nesting.beside();
      statements.addAll(tokens.at("::") ? labels() : List.of(statement()));
      nesting.rejoin(earlier);
      tokens.take(";");
    }
    nesting.leave(siblings);
    return new Block(List.copyOf(statements), start, tokens.start());
  }

  // {'::' name '::'}
  private List<Stat.Label> labels() {
    List<Stat.Label> labels = new ArrayList<>();
    while (tokens.at("::")) {
      int start = tokens.advance().start();
      Exp.Name name = tokens.name();
      scopes.label(name, tokens);
      labels.add(new Stat.Label(name.name(), start, tokens.expect("::").end()));
    }
    for (int i = labels.size() - 1; i >= 0; i--) {
      if (atBlockEnd() && !tokens.at("until")) {
        scopes.landAtEnd(labels.get(i).name());
      } else {
        scopes.land(labels.get(i).name());
      }
    }
    return labels;
  }

  private Stat statement() {
    int start = tokens.start();
    return switch (tokens.current().kind()) {
      case "if" -> conditional(tokens.advance());
      case "while" -> whileLoop(tokens.advance());
      case "for" -> forLoop(tokens.advance());
      case "repeat" -> repeatLoop(tokens.advance());
      case "function" -> namedFunction(tokens.advance());
      case "local" -> local(tokens.advance());
      case "do" -> {
        Token keyword = tokens.advance();
        Block body = block();
        tokens.close("end", keyword);
        yield new Stat.Do(body, start, tokens.end());
      }
      case "return" -> {
        tokens.advance();
        List<Exp> values = atBlockEnd() || tokens.at(";") ? List.of() : expressions.list();
        yield new Stat.Return(values, start, tokens.end());
      }
      case "break" -> {
        scopes.jump(new Exp.Name("break", start, tokens.advance().end()));
        yield new Stat.Break(start, tokens.end());
      }
      case "goto" -> tokens.nextIs(Token.NAME) ? jump(tokens.advance()) : callOrAssignment();
      default -> callOrAssignment();
    };
  }

  private Stat jump(Token keyword) {
    Exp.Name label = tokens.name();
    scopes.jump(label);
    return new Stat.Goto(label.name(), keyword.start(), label.end());
  }

  // expression 'then' block {'elseif' expression 'then' block} ['else' block] 'end'
  private Stat conditional(Token keyword) {
    List<Stat.Branch> branches = new ArrayList<>();
    do {
      Exp condition = expressions.expression();
      tokens.expect("then");
      branches.add(new Stat.Branch(condition, block()));
    } while (tokens.take("elseif"));
    Optional<Block> otherwise = tokens.take("else") ? Optional.of(block()) : Optional.empty();
    tokens.close("end", keyword);
    return new Stat.If(List.copyOf(branches), otherwise, keyword.start(), tokens.end());
  }

  // expression 'do' block 'end'
  private Stat whileLoop(Token keyword) {
    return new Stat.While(
        expressions.expression(), loopBody(keyword, 0), keyword.start(), tokens.end());
  }

  // block 'until' expression
  private Stat repeatLoop(Token keyword) {
    scopes.enter();
    Block body = statements();
    tokens.close("until", keyword);
    Exp condition = expressions.expression();
    scopes.leaveLoop();
    return new Stat.Repeat(body, condition, keyword.start(), tokens.end());
  }

  // (name '=' expression ',' expression [',' expression] | names 'in' expressions) 'do' block 'end'
  private Stat forLoop(Token keyword) {
    List<Exp.Name> names = names();
    int locals = HIDDEN_LOOP_LOCALS + names.size();
    if (names.size() == 1 && tokens.take("=")) {
      Exp from = expressions.expression();
      tokens.expect(",");
      Exp to = expressions.expression();
      Optional<Exp> step =
          tokens.take(",") ? Optional.of(expressions.expression()) : Optional.empty();
      return new Stat.NumericFor(
          names.get(0), from, to, step, loopBody(keyword, locals), keyword.start(), tokens.end());
    }
    tokens.expect("in");
    return new Stat.GenericFor(
        names, expressions.list(), loopBody(keyword, locals), keyword.start(), tokens.end());
  }

  private Block loopBody(Token keyword, int locals) {
    tokens.expect("do");
    scopes.enter();
    scopes.declare(locals, tokens);
    Block body = block();
    scopes.leaveLoop();
    tokens.close("end", keyword);
    return body;
  }

  // name {'.' name} [':' name] body
  private Stat namedFunction(Token keyword) {
    Exp target = Expressions.variable(tokens.name());
    List<Exp.Name> implicit = List.of();
    while (implicit.isEmpty() && (tokens.at(".") || tokens.at(":"))) {
      if (tokens.advance().kind().equals(":")) {
        implicit = List.of(new Exp.Name("self", tokens.end(), tokens.end()));
      }
      target = new Exp.Index(target, Expressions.key(tokens.name()), target.start(), tokens.end());
      nesting.grow();
    }
    return new Stat.Assign(
        List.of(target), List.of(function(keyword, implicit)), keyword.start(), tokens.end());
  }

  // 'function' name body | names ['=' expressions]
  private Stat local(Token keyword) {
    if (tokens.at("function")) {
      Token function = tokens.advance();
      Exp.Name name = tokens.name();
      scopes.declare(1, tokens);
      return new Stat.LocalFunction(
          name, function(function, List.of()), keyword.start(), tokens.end());
    }
    List<Exp.Name> names = names();
    scopes.declare(names.size(), tokens);
    List<Exp> values = tokens.take("=") ? expressions.list() : List.of();
    return new Stat.Local(names, values, keyword.start(), tokens.end());
  }

  private List<Exp.Name> names() {
    List<Exp.Name> names = new ArrayList<>();
    do {
      names.add(tokens.name());
    } while (tokens.take(","));
    return List.copyOf(names);
  }

  // call | gap | variable {',' variable} '=' expressions
  private Stat callOrAssignment() {
    int start = tokens.start();
    Exp first = expressions.suffixed();
    if (first instanceof Exp.Call || first instanceof Exp.MethodCall) {
      return new Stat.Call(first, start, tokens.end());
    }
    if (tokens.afterGap() && !tokens.at("=") && !tokens.at(",")) {
      return new Stat.Gap(start, tokens.end());
    }
    List<Exp> targets = new ArrayList<>(List.of(assignable(first)));
    while (tokens.take(",")) {
      targets.add(assignable(expressions.suffixed()));
    }
    tokens.expect("=");
    return new Stat.Assign(List.copyOf(targets), expressions.list(), start, tokens.end());
  }

  private Exp assignable(Exp target) {
    if (target instanceof Exp.Name || target instanceof Exp.Index || target instanceof Exp.Gap) {
      return target;
    }
    throw tokens.refusal("syntax error");
  }
}
