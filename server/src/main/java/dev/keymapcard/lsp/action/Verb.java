package dev.keymapcard.lsp.action;

import dev.keymapcard.edit.ModuleKeys;
import java.util.Locale;

/** What can be done to a default. */
enum Verb {
  MOVE,
  OFF;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String title() {
    return this == MOVE ? "Move" : "Switch off";
  }

  void offer(ModuleKeys edits) {
    if (this == MOVE) {
      edits.offerMove();
    } else {
      edits.offerSwitchOff();
    }
  }
}
