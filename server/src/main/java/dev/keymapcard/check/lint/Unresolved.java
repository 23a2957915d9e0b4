package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Problem;

/** A value that cannot be known from the source. */
public final class Unresolved extends ProblemCheck {
  public static final Code CODE =
      new Code(
          "unresolved",
          Severity.INFO,
          "An unknown value hides keymaps or a field",
          "use render --live to see what the source does not tell");

  Unresolved() {
    super(CODE, Problem.Kind.UNRESOLVED);
  }
}
