package dev.keymapcard.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.LiveSections;
import dev.keymapcard.card.Tailoring;
import dev.keymapcard.card.TextCard;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.check.drift.Inventory;
import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.print.Format;
import dev.keymapcard.print.Printer;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.source.CardFile;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigFiles;
import dev.keymapcard.source.Freshness;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Failure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The render command. */
final class RenderCommand {
  private static final long WATCH_POLL_NANOS = 250_000_000;

  private final Invocation arguments;
  private final Terminal terminal;
  private final ParsedFiles files;
  private final @Nullable String output;
  private final Format format;

  private RenderCommand(Invocation arguments, Terminal terminal) {
    this.arguments = arguments;
    this.terminal = terminal;
    this.files = Inputs.files(arguments, terminal);
    this.output = arguments.get(Flag.OUTPUT).filter(file -> !file.equals("-")).orElse(null);
    this.format =
        arguments
            .get(Flag.CARD_FORMAT)
            .map(Format::named)
            .orElse(output == null ? Format.TEXT : Format.ofFile(output));
  }

  static int run(Invocation arguments, Terminal terminal) {
    RenderCommand command = new RenderCommand(arguments, terminal);
    command.refuseNonsense();
    return arguments.has(Flag.WATCH)
        ? command.watch()
        : command.render(Inputs.config(arguments, terminal, command.files));
  }

  private void refuseNonsense() {
    if (arguments.has(Flag.CHECK) && (output == null || arguments.has(Flag.WATCH))) {
      throw new Failure("--check needs -o FILE, and cannot be used with --watch");
    }
    Inputs.requireLiveForNeovim(Command.RENDER, arguments);
    if (output == null && format.isBinary() && terminal.columns() > 0) {
      throw new Failure("a " + format + " would garble the terminal; name a file with -o");
    }
    if (arguments.cardOptions().containsKey(CardOption.TEMPLATE)
        && !format.isBinary()
        && format != Format.SVG) {
      throw new Failure("--template makes a PDF, a PNG or an SVG; name one with -o");
    }
  }

  private int render(Config declared) {
    Config config = arguments.has(Flag.LIVE) ? withLive(declared) : declared;
    Inputs.vouchFor(config, terminal);
    Tailoring.warning(config.declarations(), config.settings())
        .ifPresent(warning -> terminal.say("warning: " + warning));
    if (output == null && format == Format.TEXT) {
      terminal.print(
          TextCard.print(
              CardBuilder.build(config.declarations(), config.settings()),
              terminal.width(),
              terminal.palette()));
      return Cli.CLEAN;
    }
    byte[] card =
        new Printer(terminal.environment(), arguments.get(Flag.TYPST).orElse("typst"))
            .print(config.declarations(), config.settings(), format);
    if (output == null) {
      terminal.write(card);
      return Cli.CLEAN;
    }
    CardFile target = target(output, config);
    Path file = target.path();
    if (isUpToDate(file, card)) {
      return Cli.CLEAN;
    }
    if (arguments.has(Flag.CHECK)) {
      terminal.say(
          output
              + (Files.exists(file) ? " is out of date" : " does not exist")
              + "; render it again without --check");
      return Cli.FINDINGS;
    }
    target.write(card);
    if (arguments.has(Flag.WATCH)) {
      terminal.say("wrote " + output);
    }
    return Cli.CLEAN;
  }

  private Config withLive(Config declared) {
    declared.declarations().requireSound();
    try (Neovim neovim = Inputs.neovim(arguments, terminal.environment()).get()) {
      Snapshot live =
          Inputs.snapshot(
              neovim,
              declared.declarations(),
              Drift.probes(declared.declarations()),
              arguments,
              terminal.environment());
      Inputs.warnOfStartupError(live, terminal);
      return declared.with(
          LiveSections.addTo(
              declared.declarations(),
              live,
              Inventory.places(declared.declarations(), declared.sources(), live),
              declared.settings()));
    }
  }

  private CardFile target(String name, Config config) {
    return CardFile.at(
        terminal.environment().resolve(name),
        name,
        CardFile.Existing.REPLACE,
        new ConfigFiles(config, terminal.environment()));
  }

  /** A checkout may have given a text file other line ends. */
  private boolean isUpToDate(Path file, byte[] card) {
    try {
      String stored =
          Files.isRegularFile(file) && Files.size(file) <= 2L * card.length
              ? Files.readString(file, ISO_8859_1)
              : "";
      return (format.isBinary() || !arguments.has(Flag.CHECK)
              ? stored
              : stored.replace("\r\n", "\n"))
          .equals(new String(card, ISO_8859_1));
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Runs until interrupted. An error is said once, and the old card stays until it is mended. */
  private int watch() {
    Config first = Inputs.config(arguments, terminal, files);
    if (first.root() == null) {
      throw new Failure("--watch needs a file or a directory as its SOURCE");
    }
    if (output != null) {
      // No edit of the config mends a wrong name, so there is nothing to wait for.
      target(output, first);
    }
    Freshness rendered = null;
    String complaint = "";
    for (; !Thread.currentThread().isInterrupted(); LockSupport.parkNanos(WATCH_POLL_NANOS)) {
      try {
        if (rendered == null || !rendered.holds(files)) {
          rendered = null;
          Config config = Inputs.config(arguments, terminal, files);
          rendered = new Freshness(config);
          render(config);
          complaint = "";
        }
      } catch (Failure failure) {
        if (!failure.getMessage().equals(complaint)) {
          terminal.say(failure.getMessage());
        }
        complaint = failure.getMessage();
      }
    }
    return Cli.CLEAN;
  }
}
