package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Problem;

/** An entry that does not have the form of a keymap. */
public final class InvalidEntry extends ProblemCheck {
  public static final Code CODE =
      new Code(
          "invalid-entry", Severity.ERROR, "An entry lacks a field, or has one of the wrong type");

  InvalidEntry() {
    super(CODE, Problem.Kind.INVALID_ENTRY);
  }
}
