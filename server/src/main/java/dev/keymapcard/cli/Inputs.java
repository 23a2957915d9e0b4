package dev.keymapcard.cli;

import dev.keymapcard.card.Grouping;
import dev.keymapcard.card.Shown;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.nvim.Probes;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigLoader;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** The config and the Neovim that a command line names. */
final class Inputs {
  private Inputs() {}

  /** The config for a check, which has no use for sections that we derive. */
  static Config unarranged(Invocation arguments, Terminal terminal) {
    Config config = load(arguments, terminal, files(arguments, terminal), arguments.cardOptions());
    return config.with(Shown.marked(config.declarations(), config.settings()));
  }

  static ParsedFiles files(Invocation arguments, Terminal terminal) {
    return new ParsedFiles(
        terminal.environment(), arguments.overriddenInputs(terminal.environment()));
  }

  static Config config(Invocation arguments, Terminal terminal, ParsedFiles files) {
    return config(arguments, terminal, files, arguments.cardOptions());
  }

  private static Config config(
      Invocation arguments, Terminal terminal, ParsedFiles files, Map<CardOption, String> options) {
    Config config = load(arguments, terminal, files, options);
    return config.with(Grouping.arrange(config.declarations(), config.settings()));
  }

  private static Config load(
      Invocation arguments, Terminal terminal, ParsedFiles files, Map<CardOption, String> options) {
    ConfigLoader loader = new ConfigLoader(files, options, () -> false);
    Optional<String> source = arguments.source();
    return source.isPresent() ? loader.load(source.get(), terminal.input()) : loader.loadDefault();
  }

  /** The config with the framework's keymaps, whatever the card's setting says. */
  static Config wholeConfig(Invocation arguments, Terminal terminal) {
    Map<CardOption, String> options = new HashMap<>(arguments.cardOptions());
    options.put(CardOption.SHOW, "all");
    return config(arguments, terminal, files(arguments, terminal), options);
  }

  /** Fails if an error has cost a keymap, and says what may have been lost otherwise. */
  static void vouchFor(Config config, Terminal terminal) {
    config.declarations().requireSound();
    for (String warning : config.warnings()) {
      terminal.say("warning: " + warning);
    }
  }

  /** A Neovim's keymaps, with those that wait for the probes unless that is turned off. */
  static Snapshot snapshot(
      Neovim neovim,
      Declarations declarations,
      Probes probes,
      Invocation arguments,
      Environment environment) {
    Snapshot live =
        arguments.has(Flag.NO_PROBE)
            ? neovim.snapshot(environment)
            : neovim.probe(environment, probes);
    return live.with(neovim.define(Drift.luaActions(declarations)));
  }

  /** For a command on which asking a Neovim is optional. */
  static void requireLiveForNeovim(Command command, Invocation arguments) {
    if (!arguments.has(Flag.LIVE)
        && (arguments.has(Flag.SERVER) || !arguments.neovim().isEmpty())) {
      throw new Failure(command.label() + " only asks a Neovim when given --live");
    }
  }

  static void warnOfStartupError(Snapshot live, Terminal terminal) {
    live.startupError()
        .ifPresent(
            error ->
                terminal.say(
                    "warning: keymaps may be missing, since Neovim raised an error while starting: "
                        + error.message()));
  }

  /** The way to the Neovim that is named. The timeout runs from now. */
  static Supplier<Neovim> neovim(Invocation arguments, Environment environment) {
    Deadline deadline = new Deadline(arguments.timeout());
    List<String> command = arguments.neovim();
    if (!command.isEmpty() && arguments.has(Flag.SERVER)) {
      throw new Failure("give either --server or a command after --, not both");
    }
    Optional<String> address =
        command.isEmpty()
            ? arguments.get(Flag.SERVER).or(() -> environment.variable("NVIM"))
            : Optional.empty();
    return () ->
        address.isPresent()
            ? Neovim.attach(address.get(), environment, deadline)
            : Neovim.start(command.isEmpty() ? List.of("nvim") : command, environment, deadline);
  }
}
