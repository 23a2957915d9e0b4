package dev.keymapcard.keymap;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** Section names such as "08-Folds": the number orders the card, and is not printed. */
public final class Sections {
  private static final String SEPARATORS = "-_.: ";

  private static final Set<String> INITIALISMS = Set.of("ai", "dap", "lsp", "sql", "ui");

  private Sections() {}

  public static String title(String name) {
    int digits = digits(name);
    int start = digits;
    while (start < name.length() && SEPARATORS.indexOf(name.charAt(start)) >= 0) {
      start++;
    }
    return digits == 0 || start == digits || start == name.length() ? name : name.substring(start);
  }

  /** The keymaps by section, in card order: numbered sections first, the rest as they came. */
  public static Map<String, List<Keymap>> group(List<String> declaredNames, List<Keymap> keymaps) {
    Map<String, List<Keymap>> found = new LinkedHashMap<>();
    for (String name : declaredNames) {
      found.put(name, new ArrayList<>());
    }
    for (Keymap keymap : keymaps) {
      found.computeIfAbsent(keymap.section(), name -> new ArrayList<>()).add(keymap);
    }
    List<String> names = new ArrayList<>(found.keySet());
    names.sort((a, b) -> Double.compare(number(a), number(b)));
    Map<String, List<Keymap>> ordered = new LinkedHashMap<>();
    for (String name : names) {
      ordered.put(name, requireNonNull(found.get(name)));
    }
    return ordered;
  }

  /** The section for the keymaps of a file that names none: "git-signs.nix" gives "Git signs". */
  public static String ofFile(String fileName) {
    List<String> parts = List.of(fileName.split("/", -1));
    int last = parts.size() - 1;
    String name =
        parts.get(last).equals("default.nix")
            ? (last > 0 ? parts.get(last - 1) : "")
            : parts.get(last);
    int dot = name.lastIndexOf('.');
    String stem = dot > 0 ? name.substring(0, dot) : name;
    String title = title(stem);
    StringJoiner spelled = new StringJoiner(" ");
    for (String word : title.replace('-', ' ').replace('_', ' ').split(" ", -1)) {
      spelled.add(INITIALISMS.contains(word) ? word.toUpperCase(Locale.ROOT) : word);
    }
    String words = spelled.toString().strip();
    return words.isEmpty()
        ? "Keymaps"
        : stem.substring(0, stem.length() - title.length()) + Wording.capitalize(words);
  }

  private static double number(String name) {
    return title(name).length() == name.length()
        ? Double.MAX_VALUE
        : Double.parseDouble(name.substring(0, digits(name)));
  }

  private static int digits(String name) {
    int count = 0;
    while (count < name.length() && name.charAt(count) >= '0' && name.charAt(count) <= '9') {
      count++;
    }
    return count;
  }
}
