package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import java.util.Locale;
import java.util.Optional;

/** A {@code <Cmd>} that nothing ends. */
public final class UnterminatedCommand implements LintCheck {
  public static final Code CODE =
      new Code("unterminated-command", Severity.WARNING, "A <Cmd> action has no <CR>");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    if (keymap.docOnly()
        || !keymap.knows(Field.ACTION)
        || keymap.action().lua()
        || keymap.flags().expr()
        || !leavesCommandOpen(keymap.action().text())
        || LuaAsKeys.looksLikeLua(keymap)) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(CODE, keymap.key() + " has a <Cmd> that no <CR> ends, so it fails when pressed")
            .about(keymap, Field.ACTION)
            .help("end the command with <CR>")
            .build());
  }

  private static boolean leavesCommandOpen(String action) {
    String lowered = action.toLowerCase(Locale.ROOT);
    int command = lowered.lastIndexOf("<cmd>");
    if (command < 0 || lowered.indexOf("<cr>", command) > 0) {
      return false;
    }
    return KeyNotation.parse(action.substring(command)).list().stream()
        .noneMatch(key -> key.is("<CR>") || key.is("<NL>") || key.is("<C-m>") || key.is("<C-j>"));
  }
}
