package dev.keymapcard.cli;

import dev.keymapcard.text.Display;

/** The text of --help. */
final class Help {
  static final String TAGLINE =
      "A reference card and a drift check for Neovim keymaps declared in Nix";
  static final String SOURCE =
      "SOURCE is a .nix module, a directory, an init.lua, a .json file, - for JSON on standard input, "
          + "or a flake reference such as .#keymap-data. "
          + "Left out, it is the source named in .keymap-card.json, else the current directory.";
  static final String EXIT_STATUS =
      "Exit status: 0 clean; 1 findings at or above --fail-on; 2 the job could not be done.";
  private static final int WIDTH = 80;
  private static final int SUMMARY_COLUMN = 28;

  private Help() {}

  static String overview() {
    StringBuilder text =
        new StringBuilder(TAGLINE + ".\n\nUsage: keymap-card COMMAND [SOURCE] [OPTION...]\n\n");
    for (Command command : Command.values()) {
      text.append("  ")
          .append(Display.pad(command.label(), 9))
          .append(command.summary())
          .append('\n');
    }
    return text
        + paragraph(SOURCE)
        + paragraph(EXIT_STATUS)
        + paragraph(
            "See keymap-card COMMAND --help for its options, and --version for the version.");
  }

  static String of(Command command) {
    StringBuilder text =
        new StringBuilder(
            command.summary()
                + ".\n\n"
                + ("Usage: keymap-card " + command.label() + " " + command.synopsis()).strip()
                + "\n\n");
    String indent = "\n" + " ".repeat(SUMMARY_COLUMN);
    for (Flag flag : command.flags()) {
      String usage =
          "  "
              + (flag.letter() == null ? "" : "-" + flag.letter() + ", ")
              + ("--" + flag.name() + " " + flag.argument()).strip();
      text.append(
          usage.length() < SUMMARY_COLUMN - 1
              ? Display.pad(usage, SUMMARY_COLUMN)
              : usage + indent);
      text.append(String.join(indent, Display.wrap(flag.summary(), WIDTH - SUMMARY_COLUMN)))
          .append('\n');
    }
    return text + (command.synopsis().contains("SOURCE") ? paragraph(SOURCE) : "");
  }

  private static String paragraph(String text) {
    return "\n" + String.join("\n", Display.wrap(text, WIDTH)) + "\n";
  }
}
