package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.Display;

/** The words for a keymap. */
public final class Labels {
  private Labels() {}

  public static String of(Keymap keymap, Declarations declarations) {
    return keymap.desc().isBlank() ? ActionSummary.of(keymap) : Display.oneLine(keymap.desc());
  }
}
