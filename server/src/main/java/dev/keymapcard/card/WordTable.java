package dev.keymapcard.card;

import dev.keymapcard.system.Resources;
import dev.keymapcard.text.LazyPattern;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringTokenizer;
import java.util.regex.Matcher;

/** The table of plain words for actions, which is {@code words.txt}. */
final class WordTable {
  private static final LazyPattern NUMBER = new LazyPattern("\\d+");
  private static final Map<String, String> WORDS = read();

  /** A part of the table. */
  enum Part {
    KEYS,
    TYPING,
    IDIOMS,
    COMMANDS,
    LUA,
    SUBJECTS,
    DEFAULTS
  }

  private WordTable() {}

  static Optional<String> find(Part part, String action) {
    String exact = WORDS.get(part + " " + action);
    if (exact != null) {
      return Optional.of(exact);
    }
    Matcher number = NUMBER.matcher(action);
    if (!number.find()) {
      return Optional.empty();
    }
    String digits = number.group();
    return Optional.ofNullable(WORDS.get(part + " " + number.replaceFirst("{n}")))
        .map(words -> words.replace("{n}", digits));
  }

  /** The words of one part, by action. */
  static Map<String, String> all(Part part) {
    Map<String, String> words = new HashMap<>();
    String start = part + " ";
    WORDS.forEach(
        (action, text) -> {
          if (action.startsWith(start)) {
            words.put(action.substring(start.length()), text);
          }
        });
    return words;
  }

  private static Map<String, String> read() {
    Map<String, String> words = new HashMap<>();
    Part part = Part.KEYS;
    for (String line : Resources.text(WordTable.class, "words.txt").split("\n", 0)) {
      int arrow = line.indexOf(" => ");
      if (arrow < 0 && line.startsWith("[")) {
        part = Part.valueOf(line.substring(1, line.length() - 1).toUpperCase(Locale.ROOT));
      } else if (arrow > 0) {
        for (StringTokenizer all = new StringTokenizer(line.substring(0, arrow));
            all.hasMoreTokens(); ) {
          String action = all.nextToken();
          for (String spelling : part == Part.COMMANDS ? spellings(action) : List.of(action)) {
            words.put(part + " " + spelling, line.substring(arrow + 4));
          }
        }
      }
    }
    return words;
  }

  /** Each way to shorten a command that is written as in Vim's help: {@code bn[ext]}. */
  private static List<String> spellings(String written) {
    String command = written.replace('_', ' ');
    int open = command.indexOf('[');
    int close = command.indexOf(']');
    if (open < 0) {
      return List.of(command);
    }
    List<String> spellings = new ArrayList<>();
    for (int end = open + 1; end <= close; end++) {
      spellings.add(
          command.substring(0, open)
              + command.substring(open + 1, end)
              + command.substring(close + 1));
    }
    return spellings;
  }
}
