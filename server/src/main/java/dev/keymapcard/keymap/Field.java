package dev.keymapcard.keymap;

import java.util.Locale;

/** A field of an entry. */
public enum Field {
  MODE,
  KEY,
  ACTION,
  DESC,
  LUA,
  SILENT,
  NOREMAP,
  EXPR,
  NOWAIT,
  HIDDEN;

  /** The name in Nix and in JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
