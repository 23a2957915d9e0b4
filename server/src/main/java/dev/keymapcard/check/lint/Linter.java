package dev.keymapcard.check.lint;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import java.util.List;

/** Lints one config again and again, as it is edited. It is for one thread. */
public final class Linter {
  /** The same as {@link Lint#check}. */
  public List<Finding> check(Declarations declarations) {
    return Lint.check(declarations);
  }
}
