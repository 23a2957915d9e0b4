package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.report.JsonReport;
import dev.keymapcard.report.Report;
import java.util.stream.Stream;

/** The findings of lint, of drift or of both, as the JSON report. */
final class FindingsCommand implements ServerCommand {
  @Override
  public String name() {
    return "keymap-card.findings";
  }

  @Override
  public boolean readsEditorFirst(JsonNode arguments) {
    return arguments.path("kind").asText().equals("drift");
  }

  @Override
  public JsonNode run(Request request) {
    Workspace workspace = request.workspace();
    Analysis analysis = request.requireAnalysis();
    String kind = request.text("kind").orElse("all");
    Report report = analysis.lint();
    if (kind.equals("drift")) {
      analysis.declarations().requireSound();
      report = analysis.thoroughDrift(request.requireLive());
    } else if (!kind.equals("lint") && workspace.link().state().isPresent()) {
      Report drift = analysis.thoroughDrift(workspace.link().state().get());
      report =
          new Report(
              report.source(),
              report.declared(),
              report.presets(),
              drift.uncompared(),
              Stream.concat(report.findings().stream(), drift.findings().stream()).toList(),
              "no findings");
    }
    return JsonReport.of(report, file -> workspace.environment().resolve(file).toString())
        .put("text", report.summary());
  }
}
