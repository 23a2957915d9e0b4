package dev.keymapcard.check.lint;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Clash;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Overlap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** The clashes and overlaps among the entries on one key. */
final class Rivalries {
  static final Rivalries NONE = new Rivalries();

  private final IdentityHashMap<Keymap, List<Clash>> clashes = new IdentityHashMap<>(2);
  private final IdentityHashMap<Keymap, List<Overlap>> overlaps = new IdentityHashMap<>(2);

  private Rivalries() {}

  Rivalries(List<Mapping> entries) {
    List<Keymap> same = new ArrayList<>();
    for (Mapping entry : entries) {
      same.add(entry.keymap());
    }
    for (Clash clash : Clash.among(same)) {
      listIn(clashes, clash.second()).add(clash);
    }
    for (Overlap overlap : Overlap.among(same)) {
      listIn(overlaps, overlap.own()).add(overlap);
    }
  }

  List<Clash> clashesOf(Keymap second) {
    return clashes.isEmpty() ? List.of() : clashes.getOrDefault(second, List.of());
  }

  List<Overlap> overlapsOf(Keymap own) {
    return overlaps.isEmpty() ? List.of() : overlaps.getOrDefault(own, List.of());
  }

  @SuppressWarnings("NonApiType") // Keymaps are told apart by identity.
  private static <T> List<T> listIn(IdentityHashMap<Keymap, List<T>> lists, Keymap keymap) {
    lists.putIfAbsent(keymap, new ArrayList<>());
    return requireNonNull(lists.get(keymap));
  }
}
