package dev.keymapcard.lsp.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.drift.Missing;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;

/** Findings as the protocol's diagnostics. */
public final class Diagnostics {
  public static final String NOT_BUILT = "not in the running Neovim yet; rebuild";

  private Diagnostics() {}

  /** The findings worth showing in a file. Of Nix that is not keymaps, nothing is said. */
  public static List<Finding> shown(Workspace workspace, Analysis analysis) {
    Stream<Finding> drift =
        workspace.link().state().stream()
            .flatMap(live -> analysis.drift(live).findings().stream())
            .filter(finding -> finding.severity() != Severity.INFO);
    Map<SourceText, Boolean> aboutKeymaps = new HashMap<>();
    return Stream.concat(analysis.lint().findings().stream(), drift)
        .filter(
            finding -> {
              Span focus = finding.focus();
              return focus != null
                  && focus.source().name().endsWith(".nix")
                  && (finding.key() != null
                      || aboutKeymaps.computeIfAbsent(
                          focus.source(),
                          file ->
                              !analysis.keymapsIn(file).isEmpty()
                                  || Stream.of(
                                          "keymaps",
                                          "keymapData",
                                          "mapleader",
                                          "maplocalleader",
                                          "<leader>",
                                          "<Leader>")
                                      .anyMatch(file::mentions)));
            })
        .toList();
  }

  public static Diagnostic of(Finding finding, Workspace workspace, Analysis analysis) {
    boolean early = analysis.awaitsRebuild(finding);
    DiagnosticSeverity severity =
        early || finding.severity() == Severity.INFO
            ? DiagnosticSeverity.Information
            : finding.severity() == Severity.ERROR
                ? DiagnosticSeverity.Error
                : DiagnosticSeverity.Warning;
    String message =
        early
            ? Display.printable(
                (finding.code() == Missing.CODE ? "" : "This change to ")
                    + finding.key()
                    + " is "
                    + NOT_BUILT)
            : finding.message();
    Diagnostic diagnostic =
        new Diagnostic(
            Wire.range(requireNonNull(finding.focus())),
            message,
            severity,
            "keymap-card",
            finding.code().label());
    Origin related = finding.related();
    if (related != null) {
      diagnostic.setRelatedInformation(
          List.of(
              new DiagnosticRelatedInformation(
                  workspace.locate(related),
                  finding.live() == null ? "the other keymap" : "set here")));
    }
    return diagnostic;
  }
}
