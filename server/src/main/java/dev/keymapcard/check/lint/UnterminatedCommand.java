package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.text.LazyPattern;
import java.util.Locale;
import java.util.Optional;

/** A {@code <Cmd>} that nothing ends. */
public final class UnterminatedCommand extends ActionCheck {
  public static final Code CODE =
      new Code("unterminated-command", Severity.WARNING, "A <Cmd> action has no <CR>");

  /** An end that waits for an argument, or moves the cursor to where one goes. */
  private static final LazyPattern AWAITS_TYPING =
      new LazyPattern("(?is).*([ =/]|<(Space|Left|Right|Home|Tab|C-[bdz]|[CS]-Left)>)");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  Optional<ActionFault> faultOf(Keymap keymap) {
    String action = keymap.action().text();
    if (keymap.flags().expr() || !leavesCommandOpen(action)) {
      return Optional.empty();
    }
    String complaint = "has a <Cmd> that no <CR> ends, so it fails when pressed";
    int last = action.toLowerCase(Locale.ROOT).lastIndexOf("<cmd>");
    String command = action.substring(last + "<cmd>".length());
    if (AWAITS_TYPING.matcher(action).matches()) {
      // A command that is typed on a selection is meant for its range.
      String colon = CmdFaults.colonAt(keymap, last).replace("<C-u>", "");
      return Optional.of(
          new ActionFault(
              keymap,
              complaint,
              "write a colon for <Cmd> to leave the command open for typing, or end it with <CR>",
              new ActionFault.Cure(
                  "Leave the command open, after a colon",
                  action.substring(0, last) + colon + command,
                  false,
                  false,
                  false)));
    }
    return Optional.of(
        new ActionFault(
            keymap,
            complaint,
            "end the command with <CR>",
            command.isEmpty() && leavesCommandOpen(action.substring(0, last))
                ? ActionFault.Cure.rewriting(
                    keymap,
                    "Write <CR> for the last <Cmd>",
                    action.substring(0, last) + "<CR>",
                    false)
                : null));
  }

  /** Whether it looks whole but for its {@code <CR>}, so that adding one runs what was meant. */
  public static boolean lacksOnlyItsEnd(String action) {
    return !AWAITS_TYPING.matcher(action).matches()
        && !action.toLowerCase(Locale.ROOT).endsWith("<cmd>");
  }

  private static boolean leavesCommandOpen(String action) {
    if (ActionText.endsWithEnter(action) || !ActionText.holdsCmd(action)) {
      return false;
    }
    String lowered = action.toLowerCase(Locale.ROOT);
    int command = lowered.lastIndexOf("<cmd>");
    if (lowered.indexOf("<cr>", command) > 0) {
      return false;
    }
    return KeyNotation.parse(action.substring(command)).list().stream()
        .noneMatch(key -> key.is("<CR>") || key.is("<NL>") || key.is("<C-m>") || key.is("<C-j>"));
  }
}
