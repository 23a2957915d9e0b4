package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import java.util.List;
import java.util.Optional;

/**
 * One kind of mistake. A check overrides the method for what it looks at, and {@link Lint} shows it
 * each such thing in turn. It keeps no state, and learns of other entries only from its context.
 */
interface LintCheck {
  Code code();

  /** The problems of one kind that were met while reading one entry. */
  default Optional<Finding> ofProblems(List<Problem> problems) {
    return Optional.empty();
  }

  default Optional<Finding> ofLeader(Declarations.LeaderSetting setting) {
    return Optional.empty();
  }

  /** A module's keymap, of which the user chose the key and nothing else. */
  default Optional<Finding> ofMovedKey(Keymap keymap) {
    return Optional.empty();
  }

  /** Any entry that the user wrote, even one that is only documented. */
  default Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    return Optional.empty();
  }

  /** An entry of the user's that takes its keys, and so can be in the way of another. */
  default Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    return Optional.empty();
  }
}
