package dev.keymapcard.card;

import dev.keymapcard.text.LazyPattern;
import java.util.Optional;
import java.util.regex.Matcher;

/** Words for an Ex command. */
final class CommandWords {
  private static final LazyPattern MODIFIER = new LazyPattern("^(?::|sil(?:ent)?!? |'<,'> ?)+");
  private static final LazyPattern PLUGIN = new LazyPattern("([A-Z]\\w+)!?((?: [\\w.='\"-]++)*+)");
  private static final LazyPattern SET = new LazyPattern("set?(?:l|local)? (inv|no)?([a-z]+)(!?)");
  private static final LazyPattern NORMAL = new LazyPattern("norm(?:al)?!? (.+)");
  private static final LazyPattern WINDOW = new LazyPattern("winc(?:md)? (\\S)");

  private CommandWords() {}

  static Optional<String> of(String written) {
    String command = MODIFIER.matcher(written.strip()).replaceFirst("");
    if (command.startsWith("lua ")) {
      return LuaWords.of(command.substring(4).strip());
    }
    return WordTable.find(WordTable.Part.COMMANDS, command)
        .or(() -> withArgument(command))
        .or(() -> asKeys(command))
        .or(() -> ofOption(command))
        .or(() -> ofPlugin(command));
  }

  private static Optional<String> withArgument(String command) {
    int space = command.indexOf(' ');
    return space < 0 || command.contains("|") || command.contains("<")
        ? Optional.empty()
        : WordTable.find(WordTable.Part.COMMANDS, command.substring(0, space) + " *")
            .map(words -> words.replace("*", command.substring(space + 1)));
  }

  private static Optional<String> asKeys(String command) {
    Matcher normal = NORMAL.matcher(command);
    Matcher window = WINDOW.matcher(command);
    return normal.matches()
        ? ActionWords.ofNormal(normal.group(1))
        : window.matches() ? ActionWords.ofNormal("<C-w>" + window.group(1)) : Optional.empty();
  }

  private static Optional<String> ofOption(String command) {
    Matcher set = SET.matcher(command);
    if (!set.matches()) {
      return Optional.empty();
    }
    boolean toggles = "inv".equals(set.group(1)) || !set.group(3).isEmpty();
    return Optional.of(
        (toggles ? "Toggle " : set.group(1) == null ? "Turn on " : "Turn off ") + set.group(2));
  }

  static Optional<String> ofPlugin(String command) {
    Matcher plugin = PLUGIN.matcher(command);
    if (!plugin.matches()) {
      return Optional.empty();
    }
    String request = plugin.group(2).replace('=', ' ').replace("'", "").replace("\"", "");
    return Optional.of(NameWords.phrase(plugin.group(1), request));
  }
}
