package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import java.util.Optional;
import java.util.regex.Matcher;

/** A command line that is left open for typing, and that {@code silent} hides. */
public final class HiddenPrompt extends ActionCheck {
  public static final Code CODE =
      new Code(
          "hidden-prompt",
          Severity.INFO,
          "silent hides the command line that an action leaves open");

  private static final LazyPattern OPENING =
      new LazyPattern("(<Esc>|<C-o>|<C-\\\\><C-n>)?(?:(?:\"\\w)?y(?:iw)?)?[:/?](.+)");
  private static final LazyPattern EXPRESSION_REGISTER = new LazyPattern("<C-r>=.*?<CR>");
  private static final LazyPattern CLOSING =
      new LazyPattern("<(CR|NL|kEnter|Esc|C-[mjcf\\[\\\\]|Plug|Cmd)>");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  Optional<ActionFault> faultOf(Keymap keymap) {
    String action = keymap.action().text();
    if (!keymap.flags().silent()
        || !keymap.knows(Field.SILENT)
        || keymap.flags().expr()
        || ActionText.startsWithCmd(action)) {
      return Optional.empty();
    }
    String keys = KeyNotation.parse(action).toString();
    if (keys.endsWith("<CR>") && !keys.contains("<C-r>=")) {
      return Optional.empty();
    }
    Matcher opening = OPENING.matcher(keys);
    if (!opening.matches()
        || (opening.group(1) == null
            && !keymap.modes().contains(Mode.NORMAL)
            && !keymap.modes().contains(Mode.VISUAL))
        || CLOSING.matcher(EXPRESSION_REGISTER.matcher(opening.group(2)).replaceAll("")).find()) {
      return Optional.empty();
    }
    return Optional.of(
        new ActionFault(
            keymap,
            "leaves a command line open, which silent hides",
            "set silent = false, or end the action with <CR> if it is meant to run",
            new ActionFault.Cure("Set silent = false", action, false, false, false)));
  }
}
