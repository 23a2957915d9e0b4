package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Overlap;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/** What a check may ask about the rest of the config. Each index is built once, for all checks. */
record LintContext(
    Declarations declarations, KeyTable table, IdentityHashMap<Keymap, List<Overlap>> overlaps) {
  LintContext(Declarations declarations) {
    this(declarations, new KeyTable(declarations), new IdentityHashMap<>());
    for (Overlap overlap : Overlap.in(declarations)) {
      overlaps.computeIfAbsent(overlap.own(), unused -> new ArrayList<>()).add(overlap);
    }
  }

  List<Overlap> overlapsOf(Keymap own) {
    return overlaps.getOrDefault(own, List.of());
  }
}
