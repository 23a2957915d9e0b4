package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Clash;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Overlap;
import dev.keymapcard.keys.Leaders;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a check may know of the rest of the config. When anything but the table changes, every
 * entry is checked again.
 *
 * @param hasPresets false only if no entry is the framework's
 */
record LintContext(Leaders leaders, boolean hasPresets, KeyTable table) {
  static LintContext of(Declarations declarations, Questions questions) {
    List<Mapping> entries = new ArrayList<>(declarations.keymaps().size());
    boolean hasPresets = false;
    for (Keymap keymap : declarations.keymaps()) {
      entries.add(Mapping.of(keymap, declarations.leaders(), entries.size()));
      hasPresets |= keymap.isPreset();
    }
    return new LintContext(declarations.leaders(), hasPresets, new KeyTable(entries, questions));
  }

  List<Clash> clashesOf(Mapping second) {
    return table.rivalriesOn(second.notation()).clashesOf(second.keymap());
  }

  List<Overlap> overlapsOf(Mapping own) {
    return table.rivalriesOn(own.notation()).overlapsOf(own.keymap());
  }
}
