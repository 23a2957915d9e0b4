package dev.keymapcard.lua.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The grammar of expressions. */
final class Expressions {
  private static final int UNARY = 7;

  private final Tokens tokens;
  private final Nesting nesting;
  private final Statements statements;

  Expressions(Tokens tokens, Nesting nesting, Statements statements) {
    this.tokens = tokens;
    this.nesting = nesting;
    this.statements = statements;
  }

  // expression {',' expression}
  List<Exp> list() {
    List<Exp> values = new ArrayList<>();
    do {
      values.add(expression());
    } while (tokens.take(","));
    return List.copyOf(values);
  }

  Exp expression() {
    return tighterThan(0);
  }

  // (unary expression | simple) {binary expression}
  private Exp tighterThan(int limit) {
    int siblings = nesting.enter();
    int start = tokens.start();
    Exp left =
        tokens.at("not") || tokens.at("-") || tokens.at("#")
            ? new Exp.Unary(tokens.advance().kind(), tighterThan(UNARY), start, tokens.end())
            : simple();
    while (priority(tokens.current().kind()) > limit) {
      String operator = tokens.advance().kind();
      boolean toTheRight = operator.equals("..") || operator.equals("^");
      nesting.grow();
      Exp right = tighterThan(priority(operator) - (toTheRight ? 1 : 0));
      left = new Exp.Binary(operator, left, right, start, tokens.end());
    }
    nesting.leave(siblings);
    return left;
  }

  private static int priority(String operator) {
    return switch (operator) {
      case "or" -> 1;
      case "and" -> 2;
      case "==", "~=", "<", "<=", ">", ">=" -> 3;
      case ".." -> 4;
      case "+", "-" -> 5;
      case "*", "/", "%" -> 6;
      case "^" -> UNARY + 1;
      default -> 0;
    };
  }

  private Exp simple() {
    int start = tokens.start();
    return switch (tokens.current().kind()) {
      case Token.NUMBER, Token.STRING -> tokens.advance().literal().orElseThrow();
      case "nil" -> new Exp.Nil(start, tokens.advance().end());
      case "true", "false" -> new Exp.Bool(tokens.at("true"), start, tokens.advance().end());
      case "..." -> {
        if (!statements.hasVarargs()) {
          throw tokens.refusal("cannot use '...' outside a vararg function");
        }
        yield new Exp.Vararg(start, tokens.advance().end());
      }
      case "{" -> table();
      case "function" -> statements.function(tokens.advance(), List.of());
      default -> suffixed();
    };
  }

  // primary {'.' name | '[' expression ']' | [':' name] arguments}
  Exp suffixed() {
    int start = tokens.start();
    Exp target = primary();
    while (true) {
      if (tokens.take(".")) {
        target = new Exp.Index(target, key(tokens.name()), start, tokens.end());
      } else if (tokens.at("[")) {
        target = new Exp.Index(target, bracketed(), start, tokens.end());
      } else if (tokens.take(":")) {
        target = new Exp.MethodCall(target, tokens.name(), arguments(), start, tokens.end());
      } else if (tokens.at("(") || tokens.at("{") || tokens.at(Token.STRING)) {
        target = new Exp.Call(target, arguments(), start, tokens.end());
      } else {
        return target;
      }
      nesting.grow();
    }
  }

  // name | '(' expression ')'
  private Exp primary() {
    if (tokens.atName()) {
      return variable(tokens.name());
    }
    if (!tokens.at("(")) {
      throw tokens.refusal("unexpected symbol");
    }
    Token opener = tokens.advance();
    Exp inner = expression();
    tokens.close(")", opener);
    return new Exp.Paren(inner, opener.start(), tokens.end());
  }

  static Exp variable(Exp.Name name) {
    return name.name().indexOf(LuaParser.GAP) >= 0 ? new Exp.Gap(name.start(), name.end()) : name;
  }

  static Exp key(Exp.Name name) {
    if (variable(name) instanceof Exp.Gap gap) {
      return gap;
    }
    return new Exp.Str(name.name(), name.start(), name.end());
  }

  private Exp bracketed() {
    Token opener = tokens.advance();
    Exp key = expression();
    tokens.close("]", opener);
    return key;
  }

  // '(' [expressions] ')' | table | string
  private List<Exp> arguments() {
    if (tokens.at("{") || tokens.at(Token.STRING)) {
      return List.of(simple());
    }
    if (!tokens.at("(")) {
      throw tokens.refusal("function arguments expected");
    }
    if (tokens.startsLine()) {
      throw tokens.refusal("ambiguous syntax (function call x new statement)");
    }
    Token opener = tokens.advance();
    List<Exp> arguments = tokens.at(")") ? List.of() : list();
    tokens.close(")", opener);
    return arguments;
  }

  // '{' [field {(',' | ';') field} [',' | ';']] '}', where a gap may bring its own separator
  private Exp table() {
    Token opener = tokens.advance();
    List<Exp.Field> fields = new ArrayList<>();
    while (!tokens.at("}")) {
      fields.add(field());
      if (!tokens.take(",") && !tokens.take(";") && !tokens.afterGap() && !tokens.atGap()) {
        break;
      }
    }
    tokens.close("}", opener);
    return new Exp.Table(List.copyOf(fields), opener.start(), tokens.end());
  }

  // [('[' expression ']' | name) '='] expression
  private Exp.Field field() {
    int start = tokens.start();
    Optional<Exp> key = Optional.empty();
    if (tokens.at("[") || (tokens.atName() && tokens.nextIs("="))) {
      key = Optional.of(tokens.at("[") ? bracketed() : key(tokens.name()));
      tokens.expect("=");
    } else if (tokens.atGap()
        && (tokens.nextIs("{") || tokens.nextIs("[") || tokens.nextIs(Token.STRING))) {
      return new Exp.Field(key, variable(tokens.name()), start, tokens.end());
    }
    return new Exp.Field(key, expression(), start, tokens.end());
  }
}
