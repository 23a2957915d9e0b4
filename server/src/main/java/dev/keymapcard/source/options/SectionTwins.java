package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;

/** Pairs the entries of sections with the keymaps that are really set. */
final class SectionTwins {
  private SectionTwins() {}

  static String identity(Keymap keymap) {
    return keymap.keys() + "\n" + keymap.modes() + "\n";
  }

  /**
   * The sections' entries in their order, each as its twin sets it; then the keymaps with no twin.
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
    Set<Keymap> claimed = Collections.newSetFromMap(new IdentityHashMap<>());
    claimed.addAll(twins.values());
    List<Keymap> merged = new ArrayList<>();
    for (Keymap entry : entries) {
      Keymap twin = twins.get(entry);
      merged.add(twin == null ? entry : twin.listedAs(entry));
    }
    for (Keymap keymap : mapped) {
      if (!claimed.contains(keymap)) {
        merged.add(keymap);
      }
    }
    return merged;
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
