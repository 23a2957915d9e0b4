package dev.keymapcard.source.session;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks, from the places that a value has passed through, the one where the user wrote the entry.
 */
public final class Provenance {
  private static final int MAX_CALLERS = 50;

  private Provenance() {}

  /**
   * The item in the list, unless that stands in a helper: then the call that gave it its key. An
   * item that only names an entry leads to where that entry is made.
   */
  public static @Nullable Span of(Slot item) {
    Value value = item.value().force();
    Site made = value instanceof Attrs set ? set.origin() : null;
    List<Span> clues = clues(item, value);
    Site listed = item.site();
    Span found = holding(listed, clues);
    Expr written = listed == null ? null : listed.expression();
    if (found == null
        && made != null
        && (listed == null || written instanceof Expr.Var || written instanceof Expr.Select)) {
      found = holding(made, clues);
      return found != null ? found : listed != null ? listed.span() : outermostHelperCall(made);
    }
    return found != null ? found : listed == null ? null : listed.span();
  }

  private static Span outermostHelperCall(Site made) {
    Site site = made;
    for (Site caller = site.caller();
        caller != null && !caller.span().contains(site.span());
        caller = caller.caller()) {
      site = caller;
    }
    return site.span();
  }

  /** The literals that are most surely the entry's own, the surest first. */
  private static List<Span> clues(Slot item, Value value) {
    List<@Nullable Span> clues = new ArrayList<>();
    Attrs entry = value instanceof Attrs set ? set : Attrs.EMPTY;
    Value.Str key = string(entry, entry.slots().containsKey("key") ? "key" : "__unkeyed-1");
    clues.add(
        entry.slots().containsKey("key") || item.name() == null ? key.literal() : item.name());
    clues.add(
        string(entry.known("options") instanceof Attrs options ? options : entry, "desc")
            .literal());
    clues.add(key.ingredient());
    clues.add(string(entry, "action").literal());
    List<Span> present = new ArrayList<>();
    for (Span clue : clues) {
      if (clue != null) {
        present.add(clue);
      }
    }
    return present;
  }

  private static Value.Str string(Attrs set, String name) {
    return set.known(name) instanceof Value.Str string ? string : Value.Str.of("");
  }

  private static @Nullable Span holding(@Nullable Site innermost, List<Span> clues) {
    for (int i = 0; innermost != null && i < clues.size(); i++) {
      Site site = innermost;
      for (int callers = 0;
          site != null && callers < MAX_CALLERS;
          site = site.caller(), callers++) {
        // A call that encloses the item itself is a wrapper round many entries, not a helper.
        if (site.span().contains(clues.get(i))
            && (callers == 0 || !site.span().contains(innermost.span()))) {
          return site.span();
        }
      }
    }
    return null;
  }
}
