package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Wording;
import java.util.Optional;
import java.util.function.Predicate;

/** A key that Neovim does not read as it was meant. */
public final class UnknownKey implements LintCheck {
  public static final Code CODE =
      new Code("unknown-key", Severity.WARNING, "Neovim does not read the key as it was meant");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    return finding(keymap, field -> true);
  }

  @Override
  public Optional<Finding> ofMovedKey(Keymap keymap) {
    return finding(keymap, field -> field == Field.KEY);
  }

  private static Optional<Finding> finding(Keymap keymap, Predicate<Field> isUsers) {
    return KeySpelling.faultOf(keymap)
        .filter(fault -> isUsers.test(fault.field()))
        .map(
            fault ->
                Finding.of(CODE, fault.explanation())
                    .about(keymap, fault.field())
                    .help(
                        fault.corrected() == null
                            ? "see :help key-notation"
                            : "write " + Wording.excerpt(NixText.string(fault.corrected())))
                    .build());
  }
}
