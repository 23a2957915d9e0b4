package dev.keymapcard.cli;

import dev.keymapcard.check.Severity;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nvim.Neovim;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.report.GithubReport;
import dev.keymapcard.report.JsonReport;
import dev.keymapcard.report.Report;
import dev.keymapcard.report.SarifReport;
import dev.keymapcard.report.TextReport;
import dev.keymapcard.source.Config;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.SourceText;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The commands that report findings. */
final class CheckCommands {
  private CheckCommands() {}

  static int drift(Invocation arguments, Terminal terminal) {
    // Neovim starts while a file is read; a flake or a pipe may take longer than the timeout
    // allows.
    boolean quick =
        arguments
            .source()
            .map(source -> Files.exists(terminal.environment().resolve(source)))
            .orElse(true);
    Config early = quick ? null : checkable(arguments, terminal);
    Config config;
    Report report;
    try (PendingNeovim pending =
        new PendingNeovim(Inputs.neovim(arguments, terminal.environment()))) {
      config = early != null ? early : checkable(arguments, terminal);
      Neovim neovim = pending.neovim();
      Snapshot live =
          Inputs.snapshot(
              neovim,
              config.declarations(),
              Drift.probes(config.declarations()),
              arguments,
              terminal.environment());
      report = compare(config, neovim, live);
      config.warnings().forEach(warning -> terminal.say("warning: " + warning));
    }
    return print(report, config, arguments, terminal);
  }

  private static Config checkable(Invocation arguments, Terminal terminal) {
    Config config = Inputs.unarranged(arguments, terminal);
    config.declarations().requireSound();
    for (Problem problem : config.declarations().problems()) {
      // An entry with no valid mode cannot be looked up, and must not pass unseen.
      if (problem.kind() == Problem.Kind.INVALID_MODE) {
        throw new Failure(problem.describe());
      }
    }
    Optional<String> unread = config.whyNothingWasRead();
    if (unread.isPresent()) {
      throw new Failure("no keymap could be read, so there is nothing to check: " + unread.get());
    }
    return config;
  }

  static Report compare(Config config, Neovim neovim, Snapshot live) {
    return Report.drift(
        config,
        live,
        Drift.check(config.declarations(), config.sources(), live, () -> neovim.builtIns()));
  }

  static int lint(Invocation arguments, Terminal terminal) {
    if (arguments.has(Flag.DIFF)) {
      return new FixCommand(arguments, terminal).diff();
    }
    if (arguments.has(Flag.FIX)) {
      new FixCommand(arguments, terminal).write();
    }
    Config config = Inputs.unarranged(arguments, terminal);
    config.emptiness().ifPresent(warning -> terminal.say("warning: " + warning));
    return print(Report.lint(config), config, arguments, terminal);
  }

  private static int print(Report report, Config config, Invocation arguments, Terminal terminal) {
    terminal.print(
        switch (arguments.get(Flag.REPORT_FORMAT).orElse("text")) {
          case "json" -> Json.print(JsonReport.of(report, UnaryOperator.identity()));
          case "github" -> GithubReport.print(report, pathsInCheckout(terminal.environment()));
          case "sarif" ->
              SarifReport.print(
                  report,
                  mainFile(config, terminal.environment()),
                  pathsInCheckout(terminal.environment()));
          default ->
              arguments.has(Flag.ALL_NOTES)
                  ? TextReport.printAllNotes(report, terminal.palette())
                  : TextReport.print(report, terminal.palette());
        });
    Severity threshold =
        Severity.valueOf(arguments.get(Flag.FAIL_ON).orElse("warning").toUpperCase(Locale.ROOT));
    return report.fails(threshold) ? Cli.FINDINGS : Cli.CLEAN;
  }

  /** The file that stands for the whole config, whose source may be a folder or a flake. */
  private static String mainFile(Config config, Environment environment) {
    String source = config.declarations().name();
    String folder = source.replaceFirst("#.*", "");
    return Stream.concat(
            Stream.of(source, (folder.isEmpty() ? "." : folder) + "/flake.nix"),
            config.texts().stream().map(SourceText::name))
        .filter(file -> Files.isRegularFile(environment.resolve(Display.printable(file))))
        .findFirst()
        .orElse(source);
  }

  /** GitHub places a finding by its path from the root of the checkout, wherever the step runs. */
  private static UnaryOperator<String> pathsInCheckout(Environment environment) {
    Environment checkout =
        new Environment(
            environment.resolve(environment.variable("GITHUB_WORKSPACE").orElse(".")), Map.of());
    return file -> checkout.display(environment.resolve(Display.printable(file)));
  }
}
