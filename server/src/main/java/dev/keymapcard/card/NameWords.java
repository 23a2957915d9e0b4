package dev.keymapcard.card;

import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Puts the names that programmers give, such as {@code NvimTreeToggle}, into words. */
final class NameWords {
  private static final Pattern BREAK =
      Pattern.compile("[\\s_.:-]+|(?<=[a-z])(?=[A-Z0-9])|(?<=[A-Z])(?=[A-Z][a-z])");
  private static final Pattern AFFIX = Pattern.compile("^n?vim[-_]|[-_.]n?vim$");
  private static final Set<String> VERBS =
      Set.of(
          "toggle", "open", "close", "start", "stop", "restart", "select", "focus", "enable",
          "disable");
  private static final Set<String> INITIALISMS = Set.of("lsp", "dap", "ui", "ai", "repl");
  private static final Map<String, String> SHORT =
      Map.of("prev", "previous", "oldfiles", "recent files");

  private NameWords() {}

  static boolean isVerb(String word) {
    return VERBS.contains(word.toLowerCase(Locale.ROOT));
  }

  /** A plugin's name without the "nvim" that so many have. */
  static String plugin(String name) {
    return AFFIX.matcher(name).replaceAll("");
  }

  /** A name that stands alone; a verb at its end comes first. */
  static String phrase(String name) {
    List<String> words = words(name);
    if (words.size() > 1 && isVerb(words.get(words.size() - 1))) {
      words.add(0, words.remove(words.size() - 1));
    }
    return Wording.capitalize(String.join(" ", words));
  }

  /** What a plugin is asked to do: "Telescope: find files", "Toggle neotree". */
  static String phrase(String plugin, String request) {
    String asked = String.join(" ", words(request));
    return asked.isEmpty() || isVerb(asked)
        ? phrase(plugin + " " + asked)
        : phrase(plugin) + ": " + asked;
  }

  private static List<String> words(String name) {
    List<String> words = new ArrayList<>();
    for (String word : BREAK.split(name, 0)) {
      String lower = word.toLowerCase(Locale.ROOT);
      if (!word.isEmpty()) {
        words.add(
            INITIALISMS.contains(lower)
                ? word.toUpperCase(Locale.ROOT)
                : SHORT.getOrDefault(lower, lower));
      }
    }
    return words;
  }
}
