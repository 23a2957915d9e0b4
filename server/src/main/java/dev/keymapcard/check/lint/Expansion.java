package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.List;

/** How Neovim looks for further keymaps in an action. */
final class Expansion {
  /** Neovim maps no longer sequence. */
  private static final int MAX_KEYS = 50;

  private Expansion() {}

  /** Whether the action is known to be fed to Neovim as it is written. */
  static boolean isPlainKeys(Keymap keymap) {
    return !keymap.docOnly()
        && keymap.knows(Field.MODE)
        && keymap.knows(Field.ACTION)
        && keymap.knows(Field.LUA)
        && keymap.knows(Field.EXPR)
        && keymap.knows(Field.NOREMAP)
        && !keymap.action().lua()
        && !keymap.flags().expr();
  }

  /** The entries on the longest start of some keys that has any. */
  static List<Mapping> mappingsAtStart(Keys keys, Mode mode, KeyTable table) {
    for (int length = Math.min(keys.size(), MAX_KEYS); length > 0; length--) {
      List<Mapping> found = table.at(mode, keys.first(length).toString());
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }
}
