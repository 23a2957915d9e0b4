package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Clash;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Overlap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** What a check may ask about the rest of the config. Each index is built once, for all checks. */
record LintContext(
    Declarations declarations,
    KeyTable table,
    IdentityHashMap<Keymap, List<Overlap>> overlaps,
    IdentityHashMap<Keymap, List<Clash>> clashes) {
  LintContext(Declarations declarations) {
    this(
        declarations, new KeyTable(declarations), new IdentityHashMap<>(), new IdentityHashMap<>());
    for (Clash clash : Clash.in(declarations)) {
      clashes.computeIfAbsent(clash.second(), unused -> new ArrayList<>()).add(clash);
    }
    for (Overlap overlap : Overlap.in(declarations)) {
      overlaps.computeIfAbsent(overlap.own(), unused -> new ArrayList<>()).add(overlap);
    }
  }

  List<Clash> clashesOf(Keymap second) {
    return clashes.getOrDefault(second, List.of());
  }

  List<Overlap> overlapsOf(Keymap own) {
    return overlaps.getOrDefault(own, List.of());
  }
}
