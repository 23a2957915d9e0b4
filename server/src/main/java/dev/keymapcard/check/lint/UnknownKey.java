package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Wording;
import java.util.Optional;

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
    Optional<KeySpelling.Fault> fault = KeySpelling.faultOf(keymap);
    return fault.isPresent() ? finding(keymap, fault.get()) : Optional.empty();
  }

  @Override
  public Optional<Finding> ofMovedKey(Keymap keymap) {
    Optional<KeySpelling.Fault> fault = KeySpelling.faultOf(keymap);
    return fault.isPresent() && fault.get().field() == Field.KEY
        ? finding(keymap, fault.get())
        : Optional.empty();
  }

  private static Optional<Finding> finding(Keymap keymap, KeySpelling.Fault fault) {
    return Optional.of(
        Finding.of(CODE, fault.explanation())
            .about(keymap, fault.field())
            .help(
                fault.corrected() == null
                    ? "see :help key-notation"
                    : "write " + Wording.excerpt(NixText.string(fault.corrected())))
            .build());
  }
}
