package dev.keymapcard.keys;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** One of the tables in which Neovim keeps mappings. */
public enum Mode {
  NORMAL("n", "Normal"),
  VISUAL("x", "Visual"),
  SELECT("s", "Select"),
  OPERATOR("o", "Operator-pending"),
  INSERT("i", "Insert"),
  COMMAND("c", "Command-line"),
  TERMINAL("t", "Terminal"),
  LANGUAGE("l", "Language"),
  INSERT_ABBREVIATION("ia", "Insert abbreviation"),
  COMMAND_ABBREVIATION("ca", "Command-line abbreviation");

  /** Every name that {@code vim.keymap.set} takes. */
  public static final List<String> NAMES =
      List.of("n", "i", "v", "x", "s", "o", "c", "t", "l", "", "!", "ia", "ca", "!a");

  private final String letter;
  private final String title;

  Mode(String letter, String title) {
    this.letter = letter;
    this.title = title;
  }

  public String letter() {
    return letter;
  }

  public String title() {
    return title;
  }

  public boolean isAbbreviation() {
    return this == INSERT_ABBREVIATION || this == COMMAND_ABBREVIATION;
  }

  /** The modes that a name stands for; none when Neovim rejects the name. */
  public static Set<Mode> named(String name) {
    return switch (name) {
      case "", " " -> EnumSet.of(NORMAL, VISUAL, SELECT, OPERATOR);
      case "n" -> EnumSet.of(NORMAL);
      case "v" -> EnumSet.of(VISUAL, SELECT);
      case "!" -> EnumSet.of(INSERT, COMMAND);
      case "!a" -> EnumSet.of(INSERT_ABBREVIATION, COMMAND_ABBREVIATION);
      default -> {
        for (Mode mode : values()) {
          if (mode.letter.equals(name)) {
            yield EnumSet.of(mode);
          }
        }
        yield EnumSet.noneOf(Mode.class);
      }
    };
  }

  public static List<String> letters(Set<Mode> modes) {
    List<String> letters = new ArrayList<>();
    for (Mode mode : modes) {
      letters.add(mode.letter);
    }
    return letters;
  }

  /** The shortest names for some modes: {@code v} stands for Visual and Select together. */
  public static List<String> shortNames(Set<Mode> modes) {
    List<String> names = letters(modes);
    if (names.contains("x") && names.remove("s")) {
      names.set(names.indexOf("x"), "v");
    }
    return names;
  }

  public static List<String> titles(Set<Mode> modes) {
    return modes.stream().map(Mode::title).toList();
  }
}
