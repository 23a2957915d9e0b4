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

  /** Reads an action as {@code nvim_get_keymap} lists it, which is as 0.7 lists keys. */
  public static Keys parseListedAction(String text) {
    return normalizeAction(
        text.contains("^?") ? LEGACY.parseListed(text) : KeyNotation.parse(text));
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

  /** One value for all the actions that are listed alike, where a Ctrl chord becomes its byte. */
  public static Keys normalizeAction(Keys keys) {
    List<Key> folded = new ArrayList<>();
    for (Key key : keys.list()) {
      boolean hasByte = key.has(Key.CTRL) && !key.isNamed() && "IJM[@?".contains(key.base());
      folded.add(
          hasByte ? Key.of(key.base().charAt(0) ^ 0x40).with(key.modifiers() & ~Key.CTRL) : key);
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
