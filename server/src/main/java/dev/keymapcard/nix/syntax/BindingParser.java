package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** The grammar of bindings and attribute paths. */
final class BindingParser {
  private final Cursor cursor;
  private final Lexer lexer;
  private final Parser parser;

  BindingParser(Cursor cursor, Parser parser) {
    this.cursor = cursor;
    this.lexer = cursor.lexer;
    this.parser = parser;
  }

  // binding: attrpath "=" expression ";" | "inherit" ("(" expression ")")? name* ";"
  Bindings until(Token end) {
    Bindings bindings = new Bindings();
    while (cursor.peek() != end && !cursor.atBoundary()) {
      if (cursor.take(Token.INHERIT)) {
        inherit(bindings);
      } else if (cursor.peek().startsName()) {
        assignment(bindings);
      } else {
        cursor.error(cursor.here(), "expected a binding, not " + cursor.describeToken());
        cursor.skip();
      }
    }
    return bindings;
  }

  private void assignment(Bindings bindings) {
    int start = lexer.start;
    List<Expr.Name> path = path();
    if (!cursor.take(Token.ASSIGN)) {
      cursor.unexpected("'='");
      cursor.take(Token.SEMICOLON);
      return;
    }
    Expr value = parser.expression();
    add(bindings, cursor.from(start), path, value, Bindings.Kind.PLAIN);
    cursor.expect(Token.SEMICOLON, "';'");
  }

  private void inherit(Bindings bindings) {
    Expr from = cursor.peek() == Token.OPEN_PAREN ? parser.operand() : null;
    while (cursor.peek().startsName() && !cursor.atNextBinding()) {
      Expr.Name name = name();
      String fixed = name.fixed();
      if (fixed == null) {
        cursor.error(name.span(), "inherit cannot take a computed name");
      } else if (from == null) {
        add(
            bindings,
            name.span(),
            List.of(name),
            new Expr.Var(name.span(), fixed),
            Bindings.Kind.INHERITED);
      } else {
        add(
            bindings,
            name.span(),
            List.of(name),
            new Expr.Select(name.span(), from, List.of(name), null),
            Bindings.Kind.PLAIN);
      }
    }
    cursor.expect(Token.SEMICOLON, "';'");
  }

  private void add(
      Bindings bindings, Span span, List<Expr.Name> path, Expr value, Bindings.Kind kind) {
    Bindings.Binding clash = bindings.add(span, path, value, kind);
    if (clash != null) {
      cursor.error(
          clash.name().span(),
          "'" + Wording.excerpt(clash.name().span().text()) + "' is already defined");
    }
  }

  // attrpath: name ("." name)*
  List<Expr.Name> path() {
    List<Expr.Name> path = new ArrayList<>(2);
    do {
      // Each step is a level of nested sets.
      cursor.descend();
      boolean cutOff =
          !path.isEmpty()
              && cursor.recovering
              && cursor.columnIfFirstOnLine() >= 0
              && cursor.atNextBinding();
      path.add(cutOff ? missingName() : name());
    } while (cursor.take(Token.DOT));
    for (int i = 0; i < path.size(); i++) {
      cursor.ascend();
    }
    return path;
  }

  // name: ID | string | "${" expression "}"
  private Expr.Name name() {
    Span first = cursor.here();
    Expr value;
    if (cursor.peek() == Token.IDENTIFIER) {
      return new Expr.Name(first, new Expr.Text(first, parser.identifier()));
    } else if (cursor.peek() == Token.QUOTE) {
      value = parser.operand();
    } else if (cursor.peek() == Token.DOLLAR_BRACE) {
      cursor.open(Token.CLOSE_BRACE);
      value = parser.expression();
      cursor.close();
    } else {
      return missingName();
    }
    return new Expr.Name(cursor.from(first.start()), value);
  }

  private Expr.Name missingName() {
    Expr gap = cursor.unexpected("a name");
    return new Expr.Name(gap.span(), gap);
  }
}
