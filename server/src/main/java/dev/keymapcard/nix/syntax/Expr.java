package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A Nix expression. Nodes are compared by identity; their spans are their only positions. */
public sealed interface Expr {
  Span span();

  record Int(Span span, long value) implements Expr {}

  record Real(Span span, double value) implements Expr {}

  /** A string with no interpolation, or a piece of one that has some. */
  record Text(Span span, String bytes) implements Expr {}

  record Interpolation(Span span, List<Expr> parts) implements Expr {}

  /** A path: what is written before the first interpolation, and the parts from there on. */
  record PathLiteral(Span span, String start, List<Expr> parts) implements Expr {}

  record SearchPath(Span span) implements Expr {}

  record Var(Span span, String name) implements Expr {}

  record Select(Span span, Expr base, List<Name> path, @Nullable Expr fallback) implements Expr {}

  record Has(Span span, Expr base, List<Name> path) implements Expr {}

  record AttrSet(Span span, boolean recursive, Bindings bindings) implements Expr {}

  record ListLiteral(Span span, List<Expr> items) implements Expr {}

  record Let(Span span, Bindings bindings, Expr body) implements Expr {}

  record With(Span span, Expr scope, Expr body) implements Expr {}

  record Lambda(Span span, @Nullable String parameter, @Nullable Formals formals, Expr body)
      implements Expr {}

  record Apply(Span span, Expr function, List<Expr> arguments) implements Expr {}

  record If(Span span, Expr condition, Expr whenTrue, Expr whenFalse) implements Expr {}

  record Assert(Span span, Expr condition, Expr body) implements Expr {}

  record Not(Span span, Expr operand) implements Expr {}

  record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {}

  record Paren(Span span, Expr inner) implements Expr {}

  /** What stands where an expression could not be read. */
  record Invalid(Span span) implements Expr {}

  /** One step of an attribute path: a {@link Text} if it is fixed, else any expression. */
  record Name(Span span, Expr value) {
    public @Nullable String fixed() {
      return value instanceof Text text ? text.bytes() : null;
    }
  }

  record Formals(List<Formal> names, boolean ellipsis) {}

  record Formal(Span span, String name, @Nullable Expr fallback) {}

  /** The expression inside any parentheses. */
  default Expr unwrapped() {
    Expr inner = this;
    while (inner instanceof Paren paren) {
      inner = paren.inner();
    }
    return inner;
  }
}
