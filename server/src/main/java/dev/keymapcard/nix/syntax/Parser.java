package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.Span;
import java.math.BigInteger;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The grammar of expressions, by recursive descent. */
final class Parser {
  private final Cursor cursor;
  private final Lexer lexer;

  Parser(Cursor cursor) {
    this.cursor = cursor;
    this.lexer = cursor.lexer;
  }

  // expression: lambda | assert | with | let | if | operation
  Expr expression() {
    cursor.descend();
    int start = lexer.start;
    Expr result =
        switch (cursor.peek()) {
          case ASSERT, WITH -> scoped(start);
          case LET -> next() == Token.OPEN_BRACE ? operation(0) : let(start);
          case IF -> conditional(start);
          default -> atLambda() ? lambda(start) : operation(0);
        };
    cursor.ascend();
    return result;
  }

  // assert: "assert" expression ";" expression        with: "with" expression ";" expression
  private Expr scoped(int start) {
    boolean isWith = lexer.token == Token.WITH;
    lexer.advance();
    Expr head = expression();
    cursor.expect(Token.SEMICOLON, "';'");
    Expr body = expression();
    return isWith
        ? new Expr.With(cursor.from(start), head, body)
        : new Expr.Assert(cursor.from(start), head, body);
  }

  // let: "let" binding* "in" expression
  private Expr let(int start) {
    cursor.open(Token.IN);
    Bindings bindings = new BindingParser(cursor, this).until(Token.IN);
    if (!bindings.computed().isEmpty()) {
      cursor.error(bindings.computed().get(0).span(), "a let cannot bind a computed name");
    }
    Expr body =
        cursor.reachCloser() && cursor.take(Token.IN)
            ? expression()
            : new Expr.Invalid(cursor.from(start));
    return new Expr.Let(cursor.from(start), bindings, body);
  }

  // if: "if" expression "then" expression "else" expression
  private Expr conditional(int start) {
    lexer.advance();
    Expr condition = expression();
    Expr whenTrue = cursor.take(Token.THEN) ? expression() : cursor.unexpected("'then'");
    Expr whenFalse = cursor.take(Token.ELSE) ? expression() : cursor.unexpected("'else'");
    return new Expr.If(cursor.from(start), condition, whenTrue, whenFalse);
  }

  private Token next() {
    int back = lexer.previousEnd;
    lexer.advance();
    Token next = lexer.token;
    lexer.resumeAt(back);
    return next;
  }

  private boolean atLambda() {
    if (cursor.peek() == Token.IDENTIFIER) {
      Token next = next();
      return next == Token.COLON || next == Token.AT;
    }
    if (cursor.peek() != Token.OPEN_BRACE) {
      return false;
    }
    int back = lexer.previousEnd;
    lexer.advance();
    boolean named = cursor.take(Token.IDENTIFIER);
    boolean formals =
        lexer.token == Token.ELLIPSIS
            || (named && (lexer.token == Token.COMMA || lexer.token == Token.QUESTION))
            || (cursor.take(Token.CLOSE_BRACE)
                && (lexer.token == Token.COLON || lexer.token == Token.AT));
    lexer.resumeAt(back);
    return formals;
  }

  // lambda: (ID | ID "@" formals | formals ("@" ID)?) ":" expression
  private Expr lambda(int start) {
    String parameter = null;
    Expr.Formals formals = null;
    if (lexer.token == Token.IDENTIFIER) {
      parameter = identifier();
      formals = cursor.take(Token.AT) ? formals() : null;
    } else {
      formals = formals();
      parameter = cursor.take(Token.AT) ? identifier() : null;
    }
    cursor.expect(Token.COLON, "':'");
    Expr body = expression();
    return new Expr.Lambda(cursor.from(start), parameter, formals, body);
  }

  // formals: "{" (ID ("?" expression)? ",")* "..."? "}"
  private Expr.Formals formals() {
    List<Expr.Formal> names = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    if (cursor.peek() != Token.OPEN_BRACE) {
      cursor.unexpected("'{'");
      return new Expr.Formals(names, true);
    }
    cursor.open(Token.CLOSE_BRACE);
    while (cursor.peek() == Token.IDENTIFIER) {
      Span span = cursor.here();
      String name = identifier();
      if (!seen.add(name)) {
        cursor.error(span, "the argument '" + name + "' is named twice");
      }
      names.add(new Expr.Formal(span, name, cursor.take(Token.QUESTION) ? expression() : null));
      if (!cursor.take(Token.COMMA) && cursor.peek() != Token.CLOSE_BRACE) {
        cursor.unexpected("',' or '}'");
      }
    }
    boolean ellipsis = cursor.take(Token.ELLIPSIS);
    cursor.close();
    return new Expr.Formals(names, ellipsis);
  }

  String identifier() {
    String name = lexer.spelling();
    cursor.expect(Token.IDENTIFIER, "a name");
    return name;
  }

  // operation: prefixed (OPERATOR operation | "?" attrpath)*
  private Expr operation(int leastPower) {
    cursor.descend();
    int start = lexer.start;
    Expr left = prefixed(start);
    Operator previous = null;
    while (true) {
      if (cursor.peek() == Token.QUESTION && Operator.HAS_POWER >= leastPower) {
        lexer.advance();
        List<Expr.Name> path = new BindingParser(cursor, this).path();
        left = new Expr.Has(cursor.from(start), left, path);
      } else if (cursor.peek() == Token.OPERATOR && lexer.operator.power >= leastPower) {
        Operator operator = lexer.operator;
        if (previous != null
            && previous.power == operator.power
            && (operator.side == Operator.Side.NONE || operator.side != previous.side)) {
          cursor.error(
              cursor.here(),
              "'"
                  + operator.symbol
                  + "' cannot follow '"
                  + previous.symbol
                  + "' without parentheses");
        }
        lexer.advance();
        Expr right =
            operation(operator.side == Operator.Side.RIGHT ? operator.power : operator.power + 1);
        left = combine(cursor.from(start), operator, left, right);
        previous = operator;
      } else {
        cursor.ascend();
        return left;
      }
    }
  }

  private static Expr combine(Span span, Operator operator, Expr left, Expr right) {
    return switch (operator) {
      case PIPE_INTO -> new Expr.Apply(span, right, List.of(left));
      case PIPE_FROM -> new Expr.Apply(span, left, List.of(right));
      default -> new Expr.Binary(span, operator, left, right);
    };
  }

  // prefixed: "!" operation | "-" operation | selection selection*
  private Expr prefixed(int start) {
    if (cursor.take(Token.BANG)) {
      Expr operand = operation(Operator.NOT_POWER);
      return new Expr.Not(cursor.from(start), operand);
    }
    if (cursor.peek() == Token.OPERATOR && lexer.operator == Operator.SUBTRACT) {
      Expr zero = new Expr.Int(cursor.here(), 0);
      lexer.advance();
      Expr operand = operation(Operator.NEGATE_POWER);
      return new Expr.Binary(cursor.from(start), Operator.SUBTRACT, zero, operand);
    }
    Expr function = selection();
    if (!atOperand()) {
      return function;
    }
    List<Expr> arguments = new ArrayList<>();
    while (atOperand()) {
      arguments.add(selection());
    }
    return new Expr.Apply(cursor.from(start), function, arguments);
  }

  private boolean atOperand() {
    Token token = cursor.peek();
    return (token.startsOperand() && !cursor.atNextBinding())
        || (token == Token.LET && next() == Token.OPEN_BRACE);
  }

  // selection: operand ("." attrpath ("or" selection)?)?
  private Expr selection() {
    if (!atOperand()) {
      return cursor.unexpected("an expression");
    }
    int start = lexer.start;
    Expr base = operand();
    if (!cursor.take(Token.DOT)) {
      if (!atOr()) {
        return base;
      }
      // Nix reads "f or" as a call with a variable named "or", before any other call.
      Expr or = operand();
      return new Expr.Apply(cursor.from(start), base, List.of(or));
    }
    List<Expr.Name> path = new BindingParser(cursor, this).path();
    Expr fallback = null;
    if (atOr()) {
      lexer.advance();
      cursor.descend();
      fallback = selection();
      cursor.ascend();
    }
    return new Expr.Select(cursor.from(start), base, path, fallback);
  }

  private boolean atOr() {
    return cursor.peek() == Token.IDENTIFIER
        && lexer.end - lexer.start == 2
        && lexer.at(lexer.start) == 'o'
        && lexer.at(lexer.start + 1) == 'r';
  }

  // operand: ID | number | string | path | "(" expression ")" | list | ("rec" | "let")? set
  Expr operand() {
    cursor.descend();
    Span span = cursor.here();
    Expr result =
        switch (lexer.token) {
          case QUOTE -> new StringParser(cursor, this).quoted();
          case INDENT_QUOTE -> new StringParser(cursor, this).indented();
          case PATH -> new StringParser(cursor, this).path();
          case OPEN_PAREN -> parenthesized(span.start());
          case OPEN_BRACKET -> list(span.start());
          case OPEN_BRACE, REC, LET -> set(span.start());
          default -> atom(span);
        };
    cursor.ascend();
    return result;
  }

  private Expr atom(Span span) {
    Token token = lexer.token;
    String spelling = lexer.spelling();
    lexer.advance();
    if (token == Token.INTEGER
        && (spelling.length() > 40
            || (spelling.length() > 18 && new BigInteger(spelling).bitLength() > 63))) {
      cursor.error(span, "this integer does not fit in 64 bits");
      return new Expr.Invalid(span);
    }
    return switch (token) {
      case INTEGER -> new Expr.Int(span, Long.parseLong(spelling));
      case FLOAT -> new Expr.Real(span, Double.parseDouble(spelling));
      case URI -> new Expr.Text(span, spelling);
      case SEARCH_PATH -> new Expr.SearchPath(span);
      default -> new Expr.Var(span, spelling);
    };
  }

  private Expr parenthesized(int start) {
    cursor.open(Token.CLOSE_PAREN);
    Expr inner = expression();
    cursor.close();
    return new Expr.Paren(cursor.from(start), inner);
  }

  // list: "[" selection* "]"
  private Expr list(int start) {
    List<Expr> items = new ArrayList<>();
    cursor.open(Token.CLOSE_BRACKET);
    while (!cursor.atBoundary()) {
      if (atOperand()) {
        items.add(selection());
      } else {
        cursor.error(
            cursor.here(),
            lexer.token == Token.COMMA
                ? "the items of a list have no commas between them"
                : "expected a list item or ']', not " + cursor.describeToken());
        cursor.skip();
      }
    }
    cursor.close();
    return new Expr.ListLiteral(cursor.from(start), items);
  }

  // set: "{" binding* "}"
  private Expr set(int start) {
    Token first = lexer.token;
    if (first != Token.OPEN_BRACE) {
      lexer.advance();
    }
    if (cursor.peek() != Token.OPEN_BRACE) {
      return cursor.unexpected("'{'");
    }
    cursor.open(Token.CLOSE_BRACE);
    Bindings bindings = new BindingParser(cursor, this).until(Token.CLOSE_BRACE);
    cursor.close();
    Span span = cursor.from(start);
    Expr set = new Expr.AttrSet(span, first != Token.OPEN_BRACE, bindings);
    // The old "let { body = …; }" means "rec { … }.body".
    return first == Token.LET
        ? new Expr.Select(
            span, set, List.of(new Expr.Name(span, new Expr.Text(span, "body"))), null)
        : set;
  }
}
