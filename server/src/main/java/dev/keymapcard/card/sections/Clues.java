package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Memo;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one keymap says of itself. */
final class Clues {
  private static final int MAX_TEXT = 400;
  private static final int SHORT_ACTION = 100;

  private static final Pattern TAG =
      Pattern.compile("^\\[([\\w .-]{2,20})]|\\[([\\w .-]{2,20})]$|^([\\w.-]{2,20}): ");
  private static final Pattern CALLED =
      Pattern.compile(
          "require\\s*\\(?\\s*['\"]([\\w-]+)|^(?:(?i:<cmd>)|:)\\s*([A-Z][a-z]+[A-Za-z]*)|^(?i:<plug>)\\(?([A-Za-z]+)");
  private static final Pattern WRAPPING =
      Pattern.compile("(?i)<(?:cmd|cr|esc|tab|s-tab)>|buffer\\s*=");
  private static final Pattern SAVE = Pattern.compile("(?i)(?:<cmd>|:)[wqx]a?!?<cr>");
  private static final Pattern STEP = Pattern.compile("\"([^\"]*)\"|[^.]+");

  /** The step at which an option's path turns from the plugin to its settings. */
  private static final Pattern TABLE =
      Pattern.compile("keys|keymap.*|maps|.*[mM]appings|setupOpts|settings|lazyLoad");

  private static final Memo<String> TAGS = new Memo<>();
  private static final Memo<String> CALLS = new Memo<>();
  private static final Memo<List<Topic>> TOPICS = new Memo<>();

  private Clues() {}

  /** The "Telescope" of "Find files [Telescope]" or "Telescope: find files". */
  static String tag(Keymap keymap) {
    String desc = start(keymap.desc());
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
    String name = firstGroup(CALLED.matcher(action));
    List<String> words = Words.of(name);
    return CALLS.keep(
        action, words.isEmpty() || Character.isLowerCase(name.charAt(0)) ? name : words.get(0));
  }

  /** The plugin that an option's path spells out. */
  static String plugin(Route route) {
    String plugin = "";
    for (Matcher step = STEP.matcher(route.option());
        step.find() && !TABLE.matcher(step.group()).matches(); ) {
      plugin = step.group(1) != null ? step.group(1) : step.group();
    }
    return plugin;
  }

  /** What the keymap does. A long function mentions too much to count as much as a description. */
  static @Nullable Topic topic(Keymap keymap) {
    String clues =
        String.join(
            "\0",
            start(keymap.action().text()),
            start(keymap.desc()),
            keymap.modes().toString(),
            keymap.route().event(),
            keymap.action().lua() ? "lua" : "");
    List<Topic> known = TOPICS.recall(clues);
    if (known == null) {
      Topic found = findTopic(keymap);
      known = TOPICS.keep(clues, found == null ? List.of() : List.of(found));
    }
    return known.isEmpty() ? null : known.get(0);
  }

  private static @Nullable Topic findTopic(Keymap keymap) {
    String action = start(keymap.action().text());
    String code = WRAPPING.matcher(action).replaceAll(" ");
    String desc = Words.unmarked(start(keymap.desc()));
    if (SAVE.matcher(action).find()) {
      return Topic.called("save");
    }
    if (keymap.modes().equals(Set.of(Mode.TERMINAL))) {
      return Topic.called("terminal");
    }
    if (!keymap.action().lua()
        && action.regionMatches(true, 0, "<C-w>", 0, 5)
        && keymap.modes().contains(Mode.NORMAL)) {
      return Topic.called("window");
    }
    Topic topic = Topic.in(code.length() <= SHORT_ACTION ? desc + " . " + code : desc);
    topic = topic != null ? topic : Topic.in(code);
    if (topic == null && keymap.route().event().equals(Route.LSP_ATTACH)) {
      return Topic.called("lsp");
    }
    return topic != null || keymap.action().lua() ? topic : ofKeys(action);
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
