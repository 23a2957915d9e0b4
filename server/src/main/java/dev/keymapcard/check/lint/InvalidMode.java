package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Problem;

/** A mode that Neovim does not have. */
public final class InvalidMode extends ProblemCheck {
  public static final Code CODE =
      new Code("invalid-mode", Severity.ERROR, "Neovim does not know the mode");

  InvalidMode() {
    super(CODE, Problem.Kind.INVALID_MODE);
  }
}
