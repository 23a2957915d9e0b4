package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Declarations;

/** What a check may ask about the rest of the config. Each index is built once, for all checks. */
record LintContext(Declarations declarations, KeyTable table) {
  LintContext(Declarations declarations) {
    this(declarations, new KeyTable(declarations));
  }
}
