package dev.keymapcard.lsp.diagnostics;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.drift.Missing;
import dev.keymapcard.check.lint.IneffectiveOption;
import dev.keymapcard.check.lint.NeedsRemap;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DiagnosticTag;

/** Findings as the protocol's diagnostics. */
public final class Diagnostics {
  public static final String NOT_BUILT = "not in the running Neovim yet; rebuild";

  private static final int MAX_NAMED_KEYS = 5;
  private static final List<String> KEYMAP_WORDS =
      List.of("keymaps", "keymapData", "mapleader", "maplocalleader", "<leader>", "<Leader>");

  private Diagnostics() {}

  /** The findings worth showing in a file. Of Nix that is not keymaps, nothing is said. */
  public static List<Finding> shown(Workspace workspace, Analysis analysis) {
    List<Finding> findings = new ArrayList<>(analysis.lint().findings());
    Optional<LiveLink.State> live = workspace.liveFor(analysis);
    if (live.isPresent()) {
      for (Finding finding : analysis.drift(live.get()).findings()) {
        // Lint has said already which keymaps need remap.
        if (!finding.code().equals(NeedsRemap.CODE)
            && (finding.severity() != Severity.INFO || isNewDefault(finding, analysis))) {
          findings.add(finding);
        }
      }
    }
    List<Finding> shown = new ArrayList<>();
    for (Finding finding : findings) {
      Span focus = finding.focus();
      if (focus != null
          && isNixOrScript(focus.source())
          && (finding.key() != null || isAboutKeymaps(focus.source(), analysis))) {
        shown.add(finding);
      }
    }
    return shown;
  }

  private static boolean isNixOrScript(SourceText source) {
    Path file = source.path().orElse(null);
    return file != null && (file.toString().endsWith(".nix") || ParsedFiles.isScript(file));
  }

  private static boolean isAboutKeymaps(SourceText file, Analysis analysis) {
    for (String word : KEYMAP_WORDS) {
      if (file.mentions(word)) {
        return true;
      }
    }
    return !analysis.keymapsIn(file).isEmpty();
  }

  /**
   * Findings in the groups that get one diagnostic each. A switch stands for many defaults, so
   * those of one code go together.
   */
  static Collection<List<Finding>> grouped(List<Finding> findings, Analysis analysis) {
    List<List<Finding>> groups = new ArrayList<>();
    Map<List<Object>, List<Finding>> bySwitch = new HashMap<>();
    for (Finding finding : findings) {
      Keymap keymap = finding.keymap();
      if (keymap == null || !keymap.isPreset()) {
        groups.add(List.of(finding));
        continue;
      }
      List<Object> cause =
          List.of(requireNonNull(finding.focus()), finding.code(), analysis.awaitsRebuild(finding));
      List<Finding> group = bySwitch.computeIfAbsent(cause, unused -> new ArrayList<>());
      if (group.isEmpty()) {
        groups.add(group);
      }
      group.add(finding);
    }
    return groups;
  }

  static Diagnostic ofGroup(List<Finding> group, Workspace workspace, Analysis analysis) {
    Diagnostic diagnostic = of(group.get(0), workspace, analysis);
    if (group.size() == 1) {
      return diagnostic;
    }
    List<String> others =
        group.stream().map(finding -> String.valueOf(finding.key())).distinct().skip(1).toList();
    if (!others.isEmpty()) {
      String keys = String.join(" ", others.subList(0, Math.min(MAX_NAMED_KEYS, others.size())));
      diagnostic.setMessage(
          Display.printable(
              messageOf(group.get(0), analysis)
                  + " (likewise "
                  + Wording.count(others.size(), "more default")
                  + ": "
                  + keys
                  + (others.size() > MAX_NAMED_KEYS ? " …" : "")
                  + ")"));
    }
    return diagnostic;
  }

  /** One note, on its first keymap, for a file that its config does not import. */
  static Optional<Diagnostic> ofUnused(OpenFile file) {
    Optional<Span> first =
        Stream.concat(
                file.keymaps().stream().map(OpenFile::entryOf),
                file.analysis().switchesIn(file.source()).keySet().stream())
            .min(Comparator.comparingInt(Span::start));
    return file.workspace()
        .whyUnused(file.analysis())
        .flatMap(
            why ->
                first.map(
                    entry ->
                        new Diagnostic(
                            Wire.range(entry),
                            Display.printable(why + ", so its keymaps do not reach Neovim"),
                            DiagnosticSeverity.Information,
                            "keymap-card")));
  }

  private static String messageOf(Finding finding, Analysis analysis) {
    return analysis.awaitsRebuild(finding)
        ? Display.printable(
            (finding.code() == Missing.CODE ? "" : "This change to ")
                + finding.key()
                + " is "
                + NOT_BUILT)
        : finding.message();
  }

  public static Diagnostic of(Finding finding, Workspace workspace, Analysis analysis) {
    boolean early = analysis.awaitsRebuild(finding);
    DiagnosticSeverity severity =
        early || finding.severity() == Severity.INFO
            ? DiagnosticSeverity.Information
            : finding.severity() == Severity.ERROR
                ? DiagnosticSeverity.Error
                : DiagnosticSeverity.Warning;
    String message = messageOf(finding, analysis);
    Diagnostic diagnostic =
        new Diagnostic(
            Wire.range(requireNonNull(finding.focus())),
            message,
            severity,
            "keymap-card",
            finding.code().label());
    Origin related = finding.related();
    if (finding.code() == IneffectiveOption.CODE && workspace.capabilities().fadesUnnecessary()) {
      diagnostic.setTags(List.of(DiagnosticTag.Unnecessary));
    }
    if (related != null) {
      String role = finding.live() == null ? "the other keymap" : "set here";
      String place = related.location().fileAndLine();
      if (workspace.capabilities().relatedInformation()) {
        diagnostic.setRelatedInformation(
            List.of(new DiagnosticRelatedInformation(workspace.locate(related), role)));
      } else if (!message.contains(place)) {
        diagnostic.setMessage(Display.printable(message + " (" + role + ": " + place + ")"));
      }
    }
    return diagnostic;
  }

  /** A missing default may be a mere note, but one that was just switched on needs a rebuild. */
  private static boolean isNewDefault(Finding finding, Analysis analysis) {
    Keymap keymap = finding.keymap();
    return finding.code() == Missing.CODE
        && keymap != null
        && keymap.owner() == Maker.Owner.FRAMEWORK
        && analysis.wasEdited(keymap);
  }
}
