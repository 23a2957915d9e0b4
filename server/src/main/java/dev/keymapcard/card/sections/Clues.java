package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Memo;
import dev.keymapcard.text.LazyPattern;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** What one keymap says of itself. */
final class Clues {
  private static final int MAX_TEXT = 400;
  private static final int SHORT_ACTION = 100;

  private static final LazyPattern TAG =
      new LazyPattern("^\\[([\\w .-]{2,20})]|\\[([\\w .-]{2,20})]$|^([\\w.-]{2,20}): ");
  private static final Set<String> WRAPPING = Set.of("<cmd>", "<cr>", "<esc>", "<tab>", "<s-tab>");
  private static final LazyPattern BUFFER_OPTION = new LazyPattern("(?i)buffer\\s*=");
  private static final LazyPattern SAVE = new LazyPattern("(?i)(?:<cmd>|:)[wqx]a?!?<cr>");
  private static final LazyPattern STEP = new LazyPattern("\"([^\"]*)\"|[^.]+");

  /** The step at which an option's path turns from the plugin to its settings. */
  private static final LazyPattern TABLE =
      new LazyPattern("keys|keymap.*|maps|.*[mM]appings|setupOpts|settings|lazyLoad");

  private static final Memo<String> TAGS = new Memo<>();
  private static final Memo<String> CALLS = new Memo<>();
  private static final Memo<String> PLUGINS = new Memo<>();
  private static final Memo<Said> SAID = new Memo<>();

  /** What the texts of a keymap say, whatever its modes are. */
  private record Said(boolean saves, @Nullable Topic topic) {}

  private Clues() {}

  /** The "Telescope" of "Find files [Telescope]" or "Telescope: find files". */
  static String tag(Keymap keymap) {
    String desc = start(keymap.desc());
    if (!desc.contains("[") && !desc.contains(": ")) {
      return "";
    }
    String known = TAGS.recall(desc);
    return known != null ? known : TAGS.keep(desc, firstGroup(TAG.matcher(desc.strip())));
  }

  /** The plugin whose module or command the action calls. */
  static String called(Keymap keymap) {
    String action = start(keymap.action().text());
    String known = CALLS.recall(action);
    if (known != null) {
      return known;
    }
    String name = Callee.of(action);
    List<String> words = Words.of(name);
    return CALLS.keep(
        action, words.isEmpty() || Character.isLowerCase(name.charAt(0)) ? name : words.get(0));
  }

  /** The plugin that an option's path spells out. */
  static String plugin(Route route) {
    String known = PLUGINS.recall(route.option());
    if (known != null) {
      return known;
    }
    String plugin = "";
    for (Matcher step = STEP.matcher(route.option());
        step.find() && !TABLE.matcher(step.group()).matches(); ) {
      plugin = step.group(1) != null ? step.group(1) : step.group();
    }
    return PLUGINS.keep(route.option(), plugin);
  }

  /** What the keymap does. A long function mentions too much to count as much as a description. */
  static @Nullable Topic topic(Keymap keymap) {
    String action = start(keymap.action().text());
    Said said = said(action, start(keymap.desc()));
    if (said.saves) {
      return Topic.called("save");
    }
    if (keymap.modes().contains(Mode.TERMINAL) && keymap.modes().size() == 1) {
      return Topic.called("terminal");
    }
    if (!keymap.action().lua()
        && action.regionMatches(true, 0, "<C-w>", 0, 5)
        && keymap.modes().contains(Mode.NORMAL)) {
      return Topic.called("window");
    }
    if (said.topic == null && keymap.route().event().equals(Route.LSP_ATTACH)) {
      return Topic.called("lsp");
    }
    return said.topic != null || keymap.action().lua() ? said.topic : ofKeys(action);
  }

  private static Said said(String action, String desc) {
    String texts = action + "\0" + desc;
    Said known = SAID.recall(texts);
    if (known != null) {
      return known;
    }
    String code = unwrapped(action);
    String words = Words.unmarked(desc);
    boolean isShort = code.length() <= SHORT_ACTION;
    Topic topic = Topic.in(isShort ? words + " . " + code : words);
    return SAID.keep(
        texts, new Said(saves(action), topic != null || isShort ? topic : Topic.in(code)));
  }

  private static boolean saves(String action) {
    for (int at = action.indexOf('<', 1); at > 0; at = action.indexOf('<', at + 1)) {
      // The pattern is slow, and few actions have what it ends with.
      if ("wqxa!WQXA".indexOf(action.charAt(at - 1)) >= 0) {
        return SAVE.matcher(action).find();
      }
    }
    return false;
  }

  /** Without the keys and the option that would be taken for words of a topic. */
  private static String unwrapped(String action) {
    String text =
        action.contains("=") && action.toLowerCase(Locale.ROOT).contains("buffer")
            ? BUFFER_OPTION.matcher(action).replaceAll(" ")
            : action;
    StringBuilder code = new StringBuilder();
    int copied = 0;
    for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
      int end = text.indexOf('>', at) + 1;
      if (end > 0 && WRAPPING.contains(text.substring(at, end).toLowerCase(Locale.ROOT))) {
        code.append(text.substring(copied, at)).append(' ');
        copied = end;
      }
    }
    return copied == 0 ? text : code.append(text.substring(copied)).toString();
  }

  /** Keys that run no command work on the text. */
  private static @Nullable Topic ofKeys(String action) {
    String keys = action.toLowerCase(Locale.ROOT);
    if (keys.contains("\"+") || keys.contains("\"*") || keys.contains("\"_")) {
      return Topic.called("clipboard");
    }
    boolean isCommand = keys.contains("<cmd>") || keys.startsWith(":") || keys.contains("<plug>");
    boolean movesLines = keys.contains(":m ") || keys.contains(">m ");
    return keys.isEmpty() || (isCommand && !movesLines) ? null : Topic.called("editing");
  }

  private static String firstGroup(Matcher match) {
    for (int i = match.find() ? match.groupCount() : 0; i > 0; i--) {
      if (match.group(i) != null) {
        return match.group(i);
      }
    }
    return "";
  }

  private static String start(String text) {
    return text.length() > MAX_TEXT ? text.substring(0, MAX_TEXT) : text;
  }
}
