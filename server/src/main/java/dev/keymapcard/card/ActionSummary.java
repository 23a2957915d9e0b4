package dev.keymapcard.card;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.text.Display;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A short stand-in for the description of an entry that has none. */
public final class ActionSummary {
  private static final int MAX_CELLS = 60;
  private static final Pattern COMMAND =
      Pattern.compile("(?i)(?:<Cmd>:?|:(?:<C-u>)?) ?(.*?) ?<(?:CR|Enter|Return)>");
  private static final Pattern PLUG = Pattern.compile("(?i)<Plug>\\(?(.*?)\\)?");
  private static final Pattern FUNCTION =
      Pattern.compile("function ?\\(\\) ?(?:return )?(.*?);? ?end");
  private static final Pattern MODULE =
      Pattern.compile("require ?\\(? ?[\"']([\\w./-]+)[\"'] ?\\)?");
  private static final Pattern INDEX = Pattern.compile("\\[\"(\\w+)\"]");

  private ActionSummary() {}

  public static String of(Keymap keymap) {
    String action = Display.shorten(Display.oneLine(keymap.action().text()), 10 * MAX_CELLS);
    if (keymap.docOnly()) {
      return "";
    }
    if (action.isEmpty() && !keymap.knows(Field.ACTION)) {
      return keymap.route().scope() == Route.Scope.LAZY
          ? "(loads a plugin)"
          : "(set by the framework)";
    }
    return Display.shorten(
        keymap.action().lua()
            ? lua(action)
            : keys(
                keymap.action().text().isBlank()
                    ? keymap.action().text().replace(" ", "<Space>")
                    : action),
        MAX_CELLS);
  }

  private static String keys(String action) {
    if (action.isEmpty() || action.equalsIgnoreCase("<Nop>")) {
      return "(disabled)";
    }
    Matcher command = COMMAND.matcher(action);
    if (command.matches()) {
      return command.group(1).startsWith("lua ")
          ? lua(command.group(1).substring(4))
          : ":" + command.group(1);
    }
    Matcher plug = PLUG.matcher(action);
    return plug.matches() ? plug.group(1) : action;
  }

  private static String lua(String source) {
    Matcher function = FUNCTION.matcher(source);
    String body = function.matches() && !function.group(1).isEmpty() ? function.group(1) : source;
    return INDEX.matcher(MODULE.matcher(body).replaceAll("$1")).replaceAll(".$1");
  }
}
