package dev.keymapcard.card;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.system.Memo;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.LazyPattern;
import java.util.regex.Matcher;

/** A short stand-in for the description of an entry that has none. */
public final class ActionSummary {
  private static final int MAX_CELLS = 60;
  private static final LazyPattern COMMAND =
      new LazyPattern("(?i)(?:<Cmd>:?|:(?:<C-u>)?) ?(.*?) ?<(?:CR|Enter|Return)>");
  private static final LazyPattern PLUG = new LazyPattern("(?i)<Plug>\\(?(.*?)\\)?");
  private static final LazyPattern FUNCTION =
      new LazyPattern("function ?\\(\\) ?(?:return )?(.*?);? ?end");
  private static final LazyPattern MODULE =
      new LazyPattern("require ?\\(? ?[\"']([\\w./-]+)[\"'] ?\\)?");
  private static final LazyPattern INDEX = new LazyPattern("\\[\"(\\w+)\"]");

  private static final Memo<String> LUA = new Memo<>();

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
    String known = LUA.recall(source);
    if (known != null) {
      return known;
    }
    Matcher function = FUNCTION.matcher(source);
    String body = function.matches() && !function.group(1).isEmpty() ? function.group(1) : source;
    return LUA.keep(source, INDEX.matcher(MODULE.matcher(body).replaceAll("$1")).replaceAll(".$1"));
  }
}
