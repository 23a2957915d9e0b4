package dev.keymapcard.keymap;

import dev.keymapcard.keys.Keys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the keymaps that have their keys in common. */
final class SharedKeys {
  private SharedKeys() {}

  /** The groups of two or more, each in the order of the declarations. */
  static List<List<Keymap>> in(Declarations declarations) {
    Map<Keys, Keymap> firsts = new HashMap<>(2 * declarations.keymaps().size());
    Map<Keys, List<Keymap>> groups = new LinkedHashMap<>();
    for (Keymap keymap : declarations.keymaps()) {
      Keys keys = declarations.leaders().expand(keymap.keys());
      Keymap first = firsts.putIfAbsent(keys, keymap);
      if (first != null) {
        List<Keymap> group = groups.get(keys);
        if (group == null) {
          group = new ArrayList<>();
          group.add(first);
          groups.put(keys, group);
        }
        group.add(keymap);
      }
    }
    return new ArrayList<>(groups.values());
  }
}
