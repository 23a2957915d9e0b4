package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A place in the user's code, with the calls that led to it, the innermost first.
 *
 * @param expression the list item, set or call that stands there; absent for a binding
 */
public record Site(Span span, @Nullable Expr expression, @Nullable Site caller) {
  /** The first argument, if this is a call. */
  public @Nullable Span firstArgument() {
    return expression != null && expression.unwrapped() instanceof Expr.Apply call
        ? call.arguments().get(0).unwrapped().span()
        : null;
  }
}
