package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Problem;

/**
 * An error about the shape of a value. Unlike a syntax error or a misspelt variable, it can come of
 * evaluating a file without all that the user's Nix gives it.
 */
final class Mismatch {
  private Mismatch() {}

  static boolean is(Problem problem) {
    return problem.kind() == Problem.Kind.NIX_ERROR
        && problem.focus() != null
        && (problem.message().startsWith("expected ")
            || problem.message().startsWith("attribute "));
  }

  static Problem asUnknown(Problem error, String preamble) {
    return new Problem(
        Problem.Kind.UNRESOLVED,
        error.cost(),
        preamble + error.message(),
        null,
        error.origin(),
        error.focus());
  }
}
