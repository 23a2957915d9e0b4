package dev.keymapcard.cli;

import dev.keymapcard.settings.CardOption;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The commands, and the options that each takes. */
enum Command {
  DRIFT(
      "[SOURCE] [--server ADDRESS | -- NVIM [ARG...]]",
      "Compare the declared keymaps with a real Neovim"),
  LINT("[SOURCE] [--fix | --diff]", "Find the mistakes that need no Neovim"),
  RENDER(
      "[SOURCE] [-o FILE] [--format FORMAT] [--live [--server ADDRESS | -- NVIM [ARG...]]]",
      "Print the reference card"),
  EXPORT(
      "[SOURCE] [--show own|all] [--live [--server ADDRESS | -- NVIM [ARG...]]]",
      "Print the declared keymaps, or all of a Neovim's, as JSON"),
  LSP("", "Run the language server on standard input and output");

  private final String synopsis;
  private final String summary;

  Command(String synopsis, String summary) {
    this.synopsis = synopsis;
    this.summary = summary;
  }

  static Command named(String word) {
    List<String> labels = new ArrayList<>();
    for (Command command : values()) {
      if (command.label().equals(word)) {
        return command;
      }
      labels.add(command.label());
    }
    String advice = Wording.didYouMean(word, labels);
    throw new Failure(
        "unknown command "
            + Wording.quote(word)
            + (advice.isEmpty() ? "; try keymap-card --help" : advice));
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String synopsis() {
    return synopsis;
  }

  String summary() {
    return summary;
  }

  List<Flag> flags() {
    List<Flag> flags =
        new ArrayList<>(
            switch (this) {
              case DRIFT ->
                  List.of(
                      Flag.SERVER,
                      Flag.TIMEOUT,
                      Flag.NO_PROBE,
                      Flag.REPORT_FORMAT,
                      Flag.FAIL_ON,
                      Flag.ALL_NOTES);
              case LINT ->
                  List.of(Flag.REPORT_FORMAT, Flag.FAIL_ON, Flag.ALL_NOTES, Flag.FIX, Flag.DIFF);
              case RENDER ->
                  List.of(
                      Flag.OUTPUT,
                      Flag.CARD_FORMAT,
                      Flag.TYPST,
                      Flag.CHECK,
                      Flag.WATCH,
                      Flag.LIVE,
                      Flag.SERVER,
                      Flag.TIMEOUT,
                      Flag.NO_PROBE);
              case EXPORT -> List.of(Flag.LIVE, Flag.SERVER, Flag.TIMEOUT, Flag.NO_PROBE);
              case LSP -> List.of(Flag.STDIO);
            });
    for (CardOption option : cardOptions()) {
      flags.add(Flag.of(option));
    }
    flags.add(Flag.OVERRIDE_INPUT);
    flags.add(Flag.HELP);
    return flags;
  }

  List<CardOption> cardOptions() {
    return switch (this) {
      case RENDER -> List.of(CardOption.values());
      case EXPORT -> List.of(CardOption.GROUP_BY, CardOption.SHOW);
      case DRIFT, LINT, LSP -> List.of();
    };
  }

  /** Whether a Neovim's command line may follow "--". */
  boolean takesNeovim() {
    return flags().contains(Flag.SERVER);
  }
}
