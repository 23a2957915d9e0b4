package dev.keymapcard.source.session;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.eval.WatchedItem;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** What one loading of a config did with the list items of the files that are being edited. */
public final class ItemLog implements Consumer<WatchedItem> {
  /**
   * An item that was read as one keymap, with no problem.
   *
   * @param again the keymap for another expression in its place, if that too is one and no more
   */
  public record Reading(Keymap keymap, Function<Expr, Optional<Keymap>> again) {}

  private final Map<Span, List<WatchedItem>> evaluations = new HashMap<>();
  private final Map<WatchedItem, List<Reading>> readings = new HashMap<>();
  private boolean loaded;

  /** Once loading is over, whatever evaluates an item again comes to depend on it. */
  @Override
  public void accept(WatchedItem item) {
    Span written = item.expression().span();
    if (loaded) {
      evaluations.getOrDefault(written, List.of()).forEach(WatchedItem::force);
    } else {
      evaluations.computeIfAbsent(written, unused -> new ArrayList<>(1)).add(item);
    }
  }

  public void note(WatchedItem item, Reading reading) {
    readings.computeIfAbsent(item, unused -> new ArrayList<>(1)).add(reading);
  }

  public void endLoading() {
    loaded = true;
  }

  /** The items of a file on which only their readings depend, in the order of the text. */
  public List<Expr> replaceableIn(SourceText file) {
    List<Expr> items = new ArrayList<>();
    evaluations.forEach(
        (written, all) -> {
          if (written.source().equals(file) && !readingsOf(written).isEmpty()) {
            items.add(all.get(0).expression());
          }
        });
    items.sort(Comparator.comparingInt(item -> item.span().start()));
    return items;
  }

  /** All that depends on an item; nothing if more does than its readings. */
  public List<Reading> readingsOf(Span written) {
    List<Reading> all = new ArrayList<>();
    for (WatchedItem item : evaluations.getOrDefault(written, List.of())) {
      if (item.isObserved()) {
        return List.of();
      }
      all.addAll(readings.getOrDefault(item, List.of()));
    }
    return all;
  }

  /** How many of the items that were read something else has looked at too. */
  public long observedEntries() {
    return readings.keySet().stream().filter(WatchedItem::isObserved).count();
  }
}
