package dev.keymapcard.nvim;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Neovim's built-in commands, read from {@code :help index}. */
public final class BuiltIns {
  public static final BuiltIns NONE = new BuiltIns();

  /**
   * One line of the index.
   *
   * @param keys its fixed keys, up to the first placeholder such as {@code {char}}
   */
  public record Command(Keys keys, String tag, String meaning) {}

  private final Map<Mode, Map<Keys, Command>> commands = new EnumMap<>(Mode.class);
  private final Map<Mode, Set<Keys>> prefixes = new EnumMap<>(Mode.class);

  private BuiltIns() {}

  /** Whether this Neovim was installed without its help. */
  public boolean isEmpty() {
    return commands.isEmpty();
  }

  /** All the commands of a mode, in no order. */
  public List<Command> in(Mode mode) {
    return List.copyOf(commands.getOrDefault(mode, Map.of()).values());
  }

  /** The command that exactly these keys run. */
  public Optional<Command> find(Mode mode, Keys keys) {
    return Optional.ofNullable(commands.getOrDefault(mode, Map.of()).get(keys));
  }

  /** Whether the keys begin with a command, or are the beginning of one. */
  public boolean starts(Mode mode, Keys keys) {
    for (int length = 1; length <= keys.size(); length++) {
      if (find(mode, keys.first(length)).isPresent()) {
        return true;
      }
    }
    return prefixes.getOrDefault(mode, Set.of()).contains(keys);
  }

  static BuiltIns parse(String index) {
    BuiltIns builtIns = new BuiltIns();
    Pattern row =
        Pattern.compile(
            "(?:\\|([^|\\s]+)\\|\\s+|\t\t)(\\S[^\t]*?)(?:(?:\t| {2})\\s*(?:([12])(?:,2)? +)?(.*))?");
    List<Mode> modes = List.of();
    List<String> lines = index.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      Matcher match = row.matcher(line);
      if (line.length() > 2 && Character.isDigit(line.charAt(0)) && line.charAt(1) == '.') {
        modes = modesOf(line);
      } else if (!modes.isEmpty() && match.matches()) {
        StringBuilder meaning = new StringBuilder(Objects.requireNonNullElse(match.group(4), ""));
        for (int next = i + 1;
            next < lines.size() && lines.get(next).startsWith("\t\t\t");
            next++) {
          meaning.append(' ').append(lines.get(next).strip());
        }
        String tag = Objects.requireNonNullElse(match.group(1), "");
        boolean motion = "1".equals(match.group(3)) || tag.equals("count");
        builtIns.add(
            modes.contains(Mode.NORMAL) ? modesOfNormalCommand(tag, motion) : modes,
            tag,
            match.group(2),
            meaning.toString().strip());
      }
    }
    if (!builtIns.isEmpty()) {
      // The index gives Terminal mode in prose.
      builtIns.add(List.of(Mode.TERMINAL), "CTRL-\\_CTRL-N", "CTRL-\\ CTRL-N", "go to Normal mode");
      builtIns.add(
          List.of(Mode.TERMINAL),
          "t_CTRL-\\_CTRL-O",
          "CTRL-\\ CTRL-O",
          "execute one Normal mode command");
    }
    return builtIns;
  }

  /** Visual mode has Normal mode's commands, but for two; an operator takes only its motions. */
  private static List<Mode> modesOfNormalCommand(String tag, boolean motion) {
    if (tag.equals("a") || tag.equals("i")) {
      return List.of(Mode.NORMAL);
    }
    return motion
        ? List.of(Mode.NORMAL, Mode.VISUAL, Mode.SELECT, Mode.OPERATOR)
        : List.of(Mode.NORMAL, Mode.VISUAL, Mode.SELECT);
  }

  private static List<Mode> modesOf(String heading) {
    if (heading.contains("Insert mode")) {
      return List.of(Mode.INSERT);
    }
    if (heading.contains("Text objects")) {
      return List.of(Mode.OPERATOR);
    }
    if (heading.contains("Operator-pending")) {
      return List.of(Mode.OPERATOR);
    }
    if (heading.contains("Visual mode")) {
      return List.of(Mode.VISUAL, Mode.SELECT);
    }
    if (heading.contains("Command-line")) {
      return List.of(Mode.COMMAND);
    }
    return heading.startsWith("2.") ? List.of(Mode.NORMAL) : List.of();
  }

  private void add(List<Mode> modes, String tag, String written, String meaning) {
    // "g{char}" and its like only announce the table of commands that start with "g".
    boolean announcement = Set.of("g", "z", "[", "]", "CTRL-W", "i_CTRL-X").contains(tag);
    if (written.contains("not used")
        || meaning.startsWith("not used")
        || meaning.startsWith("reserved")
        || announcement) {
      return;
    }
    // Any digit starts the height of "z{height}<CR>", which leaves the other keys after "z" alone.
    if (written.contains("{height}")) {
      for (int digit = 0; digit <= 9; digit++) {
        add(modes, tag, written.replaceFirst("\\{height}.*", String.valueOf(digit)), meaning);
      }
      return;
    }
    Keys keys = keysOf(written);
    if (keys.isEmpty()
        || (tag.isEmpty() && keys.get(0).isPrintable() && !written.matches("\\S{1,2}"))) {
      return;
    }
    for (Mode mode : modes) {
      Command command = new Command(keys, tag, meaning.replaceAll("\\|(\\S+)\\|", "$1"));
      Map<Keys, Command> table = commands.computeIfAbsent(mode, unused -> new HashMap<>());
      // The first line for a key is its plain meaning, but a mode's own table beats Normal mode's.
      if (tag.startsWith("v_") || tag.startsWith("o_")) {
        table.put(keys, command);
      } else {
        table.putIfAbsent(keys, command);
      }
      for (int length = 1; length < keys.size(); length++) {
        prefixes.computeIfAbsent(mode, unused -> new HashSet<>()).add(keys.first(length));
      }
    }
  }

  private static Keys keysOf(String written) {
    String fixed =
        written
            .replaceFirst("^(\\[\"x]|\\{count})", "")
            .replaceFirst("(?<!^)\\{.+}.*|^\\{.+}.*", "");
    StringBuilder notation = new StringBuilder();
    for (String word : fixed.split(" ", -1)) {
      if (!notation.isEmpty() && word.matches("[a-z]{3,}")) {
        break;
      }
      notation.append(
          word.replaceAll("CTRL-SHIFT-(.)", "<C-S-$1>")
              .replaceAll("CTRL-(?:<(\\w+)>|(.))", "<C-$1$2>"));
    }
    return KeyNotation.parse(notation.toString());
  }
}
