package dev.keymapcard.cli;

import dev.keymapcard.settings.CardOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An option of the command line.
 *
 * @param argument its choices with bars between them, a placeholder, or nothing for a switch
 */
record Flag(String name, @Nullable String letter, String argument, String summary) {
  static final Flag HELP = new Flag("help", "h", "", "Show this help");
  static final Flag SERVER =
      new Flag("server", null, "ADDRESS", "Attach to the Neovim at a socket path or host:port");
  static final Flag TIMEOUT =
      new Flag("timeout", null, "SECONDS", "Bound the whole exchange with Neovim (default 30)");
  static final Flag NO_PROBE =
      new Flag("no-probe", null, "", "Read Neovim as it started: open no buffer and enter no mode");
  static final Flag REPORT_FORMAT =
      new Flag("format", null, "text|json|github|sarif", "The report's format (default text)");
  static final Flag FAIL_ON =
      new Flag(
          "fail-on",
          null,
          "error|warning|info",
          "The least severity that gives exit status 1 (default warning)");
  static final Flag ALL_NOTES =
      new Flag(
          "all-notes", null, "", "List each note in the text report, not one line for each code");
  static final Flag FIX =
      new Flag("fix", null, "", "Apply the safe fixes, then report what is left");
  static final Flag DIFF =
      new Flag(
          "diff",
          null,
          "",
          "Write nothing; print the safe fixes as a diff, and exit with 1 if any");
  static final Flag STDIO =
      new Flag("stdio", null, "", "Changes nothing; some editors always pass it");
  static final Flag OUTPUT = new Flag("output", "o", "FILE", "Write the card to a file");
  static final Flag CARD_FORMAT =
      new Flag(
          "format",
          null,
          "text|markdown|html|typst|pdf|png|svg",
          "The card's format (default: by the extension of FILE, else text)");

  static final Flag TYPST =
      new Flag("typst", null, "PROGRAM", "The Typst to run (default: typst, on PATH)");
  static final Flag CHECK =
      new Flag("check", null, "", "Write nothing; exit with 1 if FILE is out of date");
  static final Flag WATCH = new Flag("watch", null, "", "Render again on each change");
  static final Flag LIVE = new Flag("live", null, "", "Add the keymaps that only Neovim has");

  static final Flag OVERRIDE_INPUT =
      new Flag("override-input", null, "NAME PATH", "Read a flake input from a folder");

  static Flag of(CardOption option) {
    return new Flag(option.flag(), null, option.argument(), option.summary());
  }

  List<String> choices() {
    return argument.contains("|") ? List.of(argument.split("\\|", -1)) : List.of();
  }

  // Written out, because a record's own are linked at run time, which start-up would pay for.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Flag that && name.equals(that.name) && argument.equals(that.argument);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
