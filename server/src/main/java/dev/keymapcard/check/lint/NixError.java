package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Problem;

/** Nix that does not parse or evaluate. */
public final class NixError extends ProblemCheck {
  public static final Code CODE =
      new Code("nix-error", Severity.ERROR, "The Nix source has a syntax or evaluation error");

  NixError() {
    super(CODE, Problem.Kind.NIX_ERROR);
  }
}
