package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.List;

/**
 * A function that stands in a list of entries.
 *
 * @param arguments how many of the next items were meant as its arguments
 */
record UncalledHelper(Problem problem, int arguments) {
  static UncalledHelper of(Slot helper, List<Slot> next, NixPlaces places) {
    Site site = helper.site();
    Expr written = site == null ? null : site.expression();
    List<String> awaited =
        helper.value().force() instanceof Closure closure ? closure.awaited() : List.of("…");
    Span span = site == null ? null : site.span();
    int taken = 0;
    for (; span != null && !(written instanceof Expr.Paren) && taken < next.size(); taken++) {
      Value value = next.get(taken).value().force();
      Site place = next.get(taken).site();
      if (place == null
          || place.span().source() != span.source()
          || place.span().start() < span.end()
          || value instanceof Closure
          || (value instanceof Attrs set && set.slots().containsKey("key"))) {
        break;
      }
      span = span.source().span(span.start(), place.span().end());
    }
    String name =
        written == null
            ? "this"
            : Wording.excerpt(
                (written.unwrapped() instanceof Expr.Apply call ? call.function() : written)
                    .span()
                    .text());
    String message =
        taken > 0
            ? Problem.NEEDS_PARENTHESES
                + ": in a list, "
                + name
                + " and its arguments are separate items"
            : name
                + " is still a function: it lacks "
                + Wording.count(awaited.size(), "argument")
                + " ("
                + String.join(", ", awaited)
                + ")";
    return new UncalledHelper(
        new Problem(
            Problem.Kind.INVALID_ENTRY,
            Problem.Cost.KEYMAPS,
            message,
            null,
            places.originOf(span),
            span),
        taken);
  }
}
