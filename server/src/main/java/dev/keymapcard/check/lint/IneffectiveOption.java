package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Problem;

/** An option that is set, and changes nothing. */
public final class IneffectiveOption extends ProblemCheck {
  public static final Code CODE =
      new Code("ineffective-option", Severity.WARNING, "Neovim ignores an option");

  IneffectiveOption() {
    super(CODE, Problem.Kind.INEFFECTIVE_OPTION);
  }
}
