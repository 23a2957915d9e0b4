package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.system.ListMaps;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;

/** Pairs the entries of sections with the keymaps that are really set. */
final class SectionTwins {
  private SectionTwins() {}

  static String identity(Keymap keymap) {
    return keymap.keys() + "\n" + keymap.modes() + "\n";
  }

  /**
   * The sections' entries, each as its twin sets it, and the keymaps with no twin. They are in the
   * order in which they are mapped, as far as each section keeps its own.
   */
  static List<Keymap> merge(List<Keymap> entries, List<Keymap> mapped) {
    if (entries.isEmpty()) {
      return mapped;
    }
    Map<String, List<Keymap>> unclaimed = new HashMap<>();
    for (Keymap keymap : mapped) {
      if (keymap.owner() != Maker.Owner.FRAMEWORK) {
        unclaimed.computeIfAbsent(identity(keymap), unused -> new ArrayList<>()).add(keymap);
      }
    }
    IdentityHashMap<Keymap, Keymap> twins = new IdentityHashMap<>();
    claim(
        entries,
        unclaimed,
        twins,
        (entry, keymap) ->
            entry.origin().entry() != null
                && entry.origin().entry().equals(keymap.origin().entry()));
    claim(
        entries,
        unclaimed,
        twins,
        (entry, keymap) ->
            !entry.docOnly() && entry.action().text().equals(keymap.action().text()));
    return inOrder(entries, twins, mapped);
  }

  /** An entry that has no twin, or whose twin comes too early, follows its neighbour. */
  private static List<Keymap> inOrder(
      List<Keymap> entries, IdentityHashMap<Keymap, Keymap> twins, List<Keymap> mapped) {
    IdentityHashMap<Keymap, Integer> unclaimed = new IdentityHashMap<>();
    for (Keymap keymap : mapped) {
      unclaimed.put(keymap, unclaimed.size());
    }
    Map<Integer, List<Keymap>> byTurn = new TreeMap<>();
    Map<String, Integer> lastTurns = new HashMap<>();
    for (Keymap entry : entries) {
      Keymap twin = twins.get(entry);
      Integer turn = twin == null ? null : unclaimed.remove(twin);
      int last = lastTurns.getOrDefault(entry.section(), -1);
      Keymap merged = twin == null ? entry : twin.listedAs(entry);
      if (turn != null && turn > last) {
        lastTurns.put(entry.section(), turn);
        ListMaps.at(byTurn, turn).add(merged);
      } else {
        ListMaps.at(byTurn, last).add(merged.outOfTurn());
      }
    }
    unclaimed.forEach((keymap, turn) -> ListMaps.at(byTurn, turn).add(keymap));
    return byTurn.values().stream().flatMap(List::stream).toList();
  }

  private static void claim(
      List<Keymap> entries,
      Map<String, List<Keymap>> unclaimed,
      IdentityHashMap<Keymap, Keymap> twins,
      BiPredicate<Keymap, Keymap> matches) {
    for (Keymap entry : entries) {
      List<Keymap> candidates =
          twins.containsKey(entry) ? List.of() : unclaimed.getOrDefault(identity(entry), List.of());
      for (int i = 0; i < Math.min(100, candidates.size()); i++) {
        if (matches.test(entry, candidates.get(i))) {
          twins.put(entry, candidates.remove(i));
          break;
        }
      }
    }
  }
}
