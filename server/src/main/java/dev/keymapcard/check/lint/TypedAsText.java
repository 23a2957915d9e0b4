package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** A command or an expression that is typed instead of run. */
public final class TypedAsText extends ActionCheck {
  public static final Code CODE =
      new Code(
          "typed-as-text", Severity.WARNING, "A command or an expression is typed instead of run");

  private static final LazyPattern COMMAND =
      new LazyPattern("(?i):(?:<C-u>)?(\\s*+([a-z]\\w*+)(?![:=]).*?)(<(?:CR|Enter|Return)>.*)");

  /** Outside Normal mode, another word may be text, or a command of a program in the terminal. */
  private static final LazyPattern EX_NAME =
      new LazyPattern(
          "[A-Z]\\w{2,}|w|wa|wall|wq|wqa|write|up|update|q|qa|qall|x|m|move|lua|call|exe|execute|silent"
              + "|normal|noh|nohl|nohlsearch|undo|redo|wincmd|sort|close|v?split|stopinsert|bd|bdelete"
              + "|(b|c|tab)(n|next|p|prev|previous)|tabnew|tabclose");

  /** Commands that refuse the range of a selection, or for which nobody means one. */
  private static final LazyPattern TAKES_NO_RANGE =
      new LazyPattern(
          "w|wa|wall|wq|wqa|write|up|update|q|qa|qall|x|noh|nohl|nohlsearch|undo|redo|close|bd|bdelete|tabnew");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  Optional<ActionFault> faultOf(Keymap keymap) {
    if (keymap.flags().expr()) {
      return Optional.empty();
    }
    return keymap.action().text().startsWith(":") ? command(keymap) : expression(keymap);
  }

  private static Optional<ActionFault> expression(Keymap keymap) {
    String action = keymap.action().text();
    if (!VimExpressionText.isSurelyOne(action)) {
      return Optional.empty();
    }
    String meant =
        keymap.flags().replacesKeycodes() ? VimExpressionText.withKeysDeferred(action) : action;
    return Optional.of(
        new ActionFault(
            keymap,
            "types its expression as keys",
            "set expr, so that it is evaluated",
            new ActionFault.Cure("Set expr = true", meant, true, keymap.flags().silent(), true)));
  }

  private static Optional<ActionFault> command(Keymap keymap) {
    Set<Mode> typing = EnumSet.of(Mode.INSERT, Mode.TERMINAL);
    typing.retainAll(keymap.modes());
    if (typing.isEmpty() || !keymap.knows(Field.MODE)) {
      return Optional.empty();
    }
    Matcher command = COMMAND.matcher(keymap.action().text());
    if (!command.matches()
        || !(keymap.modes().contains(Mode.NORMAL) || EX_NAME.matcher(command.group(2)).matches())) {
      return Optional.empty();
    }
    ActionFault.Cure cure = cure(keymap, command);
    return Optional.of(
        new ActionFault(
            "types its command as text in " + String.join(" and ", Mode.titles(typing)) + " mode",
            cure == null
                ? "give that mode an entry of its own, with <Cmd> or with <C-\\><C-n> before the colon"
                : cure.action().startsWith("<Cmd>")
                    ? "write <Cmd> for the colon"
                    : "start with <C-\\><C-n>",
            typing,
            true,
            cure));
  }

  /** Neither cure keeps the range that a colon takes from a selection. */
  private static ActionFault.@Nullable Cure cure(Keymap keymap, Matcher command) {
    boolean selects =
        !EnumSet.of(Mode.NORMAL, Mode.INSERT, Mode.TERMINAL).containsAll(keymap.modes());
    if (selects && !TAKES_NO_RANGE.matcher(command.group(2)).matches()) {
      return null;
    }
    // What follows the <CR> of a <Cmd> would still be typed, and it holds no keys.
    if (KeyNotation.parse(command.group(3)).size() > 1
        || VimExpressionText.holdsKey(command.group(1))) {
      return ActionFault.Cure.rewriting(
          keymap, "Go to Normal mode first", ActionText.TO_NORMAL + keymap.action().text(), false);
    }
    return ActionFault.Cure.rewriting(
        keymap,
        "Run the command with <Cmd>",
        "<Cmd>" + command.group(1) + command.group(3),
        keymap.modes().equals(Set.of(Mode.INSERT)));
  }
}
