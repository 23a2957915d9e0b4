package dev.keymapcard.keys;

import java.util.ArrayList;
import java.util.List;

/** Which keys a version of Neovim can tell apart. */
public enum KeyDialect {
  /** Neovim 0.7, which stores a few Ctrl chords as the bytes that a terminal sends for them. */
  LEGACY,
  CURRENT;

  public static KeyDialect ofVersion(int major, int minor) {
    return major == 0 && minor < 8 ? LEGACY : CURRENT;
  }

  /** Reads keys as {@code nvim_get_keymap} of this version lists them. */
  public Keys parseListed(String text) {
    return KeyNotation.parse(
        this == LEGACY ? text.replaceAll("<((?:\\w-)*)\\^\\?>", "<C-$1?>") : text);
  }

  /** One value for all the key sequences that this version takes to be the same. */
  public Keys normalize(Keys keys) {
    if (this == CURRENT) {
      return keys;
    }
    List<Key> folded = new ArrayList<>();
    for (Key key : keys.list()) {
      folded.add(fold(key));
    }
    return new Keys(folded);
  }

  private static Key fold(Key key) {
    if (key.has(Key.CTRL) && (key.base().equals("J") || key.base().equals("@"))) {
      return new Key(key.modifiers() & ~Key.CTRL, key.base().equals("J") ? "NL" : "Nul");
    }
    return key;
  }
}
