package dev.keymapcard.lua.eval;

/** The evaluation took too many steps, or went too deep. */
public final class Exhausted extends RuntimeException {
  private static final long serialVersionUID = 1;

  Exhausted() {
    super(null, null, false, false);
  }
}
