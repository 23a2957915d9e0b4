package dev.keymapcard.cli;

import dev.keymapcard.check.Drift;
import dev.keymapcard.check.Severity;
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
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The commands that report findings. */
final class CheckCommands {
  private CheckCommands() {}

  static int drift(Arguments arguments, Terminal terminal) {
    Config config = Inputs.config(arguments, terminal);
    for (Problem problem : config.declarations().problems()) {
      // An entry with no valid mode cannot be looked up, and must not pass unseen.
      if (problem.kind() == Problem.Kind.INVALID_MODE) {
        throw new Failure(problem.describe());
      }
    }
    Inputs.vouchFor(config, terminal);
    Report report;
    try (Neovim neovim = Inputs.neovim(arguments, terminal.environment())) {
      Snapshot live = neovim.snapshot(terminal.environment());
      report =
          Report.drift(config, live, Drift.check(config.declarations(), live, neovim::builtIns));
    }
    return print(report, arguments, terminal);
  }

  static int lint(Arguments arguments, Terminal terminal) {
    Config config = Inputs.config(arguments, terminal);
    config.emptiness().ifPresent(warning -> terminal.say("warning: " + warning));
    return print(Report.lint(config), arguments, terminal);
  }

  private static int print(Report report, Arguments arguments, Terminal terminal) {
    terminal.print(
        switch (arguments.get(Flag.REPORT_FORMAT).orElse("text")) {
          case "json" -> Json.print(JsonReport.of(report, UnaryOperator.identity()));
          case "github" -> GithubReport.print(report, pathsInCheckout(terminal.environment()));
          case "sarif" -> SarifReport.print(report, pathsInCheckout(terminal.environment()));
          default -> TextReport.print(report, terminal.palette());
        });
    Severity threshold =
        Severity.valueOf(arguments.get(Flag.FAIL_ON).orElse("warning").toUpperCase(Locale.ROOT));
    return report.fails(threshold) ? Cli.FINDINGS : Cli.CLEAN;
  }

  /** GitHub places a finding by its path from the root of the checkout, wherever the step runs. */
  private static UnaryOperator<String> pathsInCheckout(Environment environment) {
    Environment checkout =
        new Environment(
            environment.resolve(environment.variable("GITHUB_WORKSPACE").orElse(".")), Map.of());
    return file -> checkout.display(environment.resolve(Display.printable(file)));
  }
}
