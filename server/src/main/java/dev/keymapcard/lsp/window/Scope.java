package dev.keymapcard.lsp.window;

import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;

/** Which keys the window lists. */
public enum Scope {
  /** Those of the printed card. */
  CARD,
  /** Every key that works in the user's buffer. */
  ALL,
  /** Those that the user wrote or moved. */
  OWN;

  public static Scope named(String name) {
    return switch (name) {
      case "" -> CARD;
      case "all" -> ALL;
      case "own" -> OWN;
      default -> throw new Failure("scope must be all or own, not " + Wording.quote(name));
    };
  }
}
