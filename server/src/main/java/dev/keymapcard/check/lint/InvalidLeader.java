package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Wording;
import java.util.Optional;

/** A leader that is written in key notation. */
public final class InvalidLeader implements LintCheck {
  public static final Code CODE =
      new Code(
          "invalid-leader",
          Severity.ERROR,
          "The leader is written in key notation, which Neovim takes literally");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofLeader(Declarations.LeaderSetting setting) {
    String meant = meantLeader(setting.value()).orElse(null);
    if (meant == null) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(
                CODE,
                setting.variable()
                    + " = "
                    + Wording.quote(setting.value())
                    + " is taken literally, as "
                    + setting.value().length()
                    + " key presses")
            .at(setting.origin(), setting.origin().focus(Field.KEY))
            .help(
                meant.isEmpty()
                    ? "only a character can be written here"
                    : "write " + NixText.string(meant))
            .build());
  }

  /** For a leader in key notation: the character that was meant, or "" if that key has none. */
  public static Optional<String> meantLeader(String value) {
    String notation =
        value.equalsIgnoreCase("space")
            ? "<Space>"
            : value.startsWith("\\<") ? value.substring(1) : value;
    KeyNotation.Bracketed written =
        notation.startsWith("<") ? KeyNotation.bracketed(notation, 0) : null;
    if (written == null) {
      return Optional.empty();
    }
    Key key = written.key();
    return Optional.of(
        key.is("<Space>")
            ? " "
            : key.is("<Tab>") ? "\t" : key.is("<CR>") ? "\r" : key.isPrintable() ? key.base() : "");
  }
}
