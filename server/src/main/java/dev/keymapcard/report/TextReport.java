package dev.keymapcard.report;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.drift.Undeclared;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Palette;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Findings for a person: the source line, the cause and the fix. The notes of a code share a line.
 */
public final class TextReport {
  private static final int EXCERPT_CHARACTERS = 110;

  private final Palette palette;
  private final StringBuilder out = new StringBuilder();

  private TextReport(Palette palette) {
    this.palette = palette;
  }

  public static String print(Report report, Palette palette) {
    Map<Code, List<Finding>> groups = new LinkedHashMap<>();
    for (Finding note : notesOf(report)) {
      groups.computeIfAbsent(note.code(), unused -> new ArrayList<>()).add(note);
    }
    TextReport text = new TextReport(palette);
    text.explainAll(report);
    for (List<Finding> group : groups.values()) {
      text.group(group);
    }
    return text.close(
        report,
        groups.size() < report.count(Severity.INFO) ? " (--all-notes lists every note)" : "");
  }

  /** With a line for each note. */
  public static String printAllNotes(Report report, Palette palette) {
    TextReport text = new TextReport(palette);
    text.explainAll(report);
    for (Finding note : notesOf(report)) {
      text.line(note, describe(note));
    }
    return text.close(report, "");
  }

  private static List<Finding> notesOf(Report report) {
    List<Finding> notes = new ArrayList<>();
    for (Finding finding : report.findings()) {
      if (finding.severity() == Severity.INFO) {
        notes.add(finding);
      }
    }
    return notes;
  }

  private void explainAll(Report report) {
    for (Finding finding : report.findings()) {
      if (finding.severity() != Severity.INFO) {
        explain(finding);
      }
    }
  }

  private String close(Report report, String hint) {
    return out.append(report.count(Severity.INFO) > 0 ? "\n" : "")
        .append(
            palette.paint(
                report.fails(Severity.WARNING) ? Palette.BOLD : Palette.GREEN, report.summary()))
        .append(hint)
        .append('\n')
        .toString();
  }

  /** The first note stands for the others. */
  private void group(List<Finding> notes) {
    Finding first = notes.get(0);
    String advice = first.help().isEmpty() ? first.code().advice() : "";
    line(
        first,
        (notes.size() == 1 ? "" : notes.size() + " notes, such as ")
            + describe(first)
            + (advice.isEmpty() ? "" : ". " + Wording.capitalize(advice)));
  }

  private void line(Finding note, String text) {
    out.append(label(note)).append(": ").append(printable(text)).append('\n');
  }

  private static String describe(Finding finding) {
    String place = finding.location().map(location -> location.fileAndLine() + ": ").orElse("");
    String modes =
        finding.modes().isEmpty()
            ? ""
            : " [" + String.join(" ", Mode.shortNames(finding.modes())) + "]";
    String text = finding.code() == Undeclared.CODE ? finding.headline() : finding.message();
    return place + text + modes;
  }

  private void explain(Finding finding) {
    out.append(label(finding))
        .append(palette.paint(Palette.BOLD, ": " + printable(finding.headline())))
        .append('\n');
    Span focus = finding.focus();
    String margin =
        " ".repeat(focus == null ? 2 : Integer.toString(focus.location().line()).length());
    finding
        .location()
        .ifPresent(
            location ->
                out.append(margin)
                    .append(frame("--> "))
                    .append(printable(location.toString()))
                    .append('\n'));
    if (focus != null) {
      excerpt(focus, margin, colour(finding));
    }
    if (!finding.modes().isEmpty()) {
      fact(
          margin,
          finding.modes().size() == 1 ? "mode" : "modes",
          Wording.list(Mode.titles(finding.modes()), "and"));
    }
    for (Finding.Detail detail : finding.details()) {
      fact(margin, detail.label(), detail.value());
    }
    if (!finding.help().isEmpty()) {
      fact(margin, "help", finding.help());
    }
    out.append('\n');
  }

  private void excerpt(Span focus, String margin, String colour) {
    SourceText source = focus.source();
    int line = source.lineOf(focus.start());
    int lineStart = source.lineStart(line);
    int lineEnd = Math.max(focus.start(), source.lineEnd(line));
    // Nix prints JSON on one line, of which only the part around the fault is worth showing.
    int from =
        focus.start() - lineStart > EXCERPT_CHARACTERS * 2 / 3
            ? focus.start() - EXCERPT_CHARACTERS / 3
            : lineStart;
    int to = Math.min(lineEnd, from + EXCERPT_CHARACTERS);
    int faultEnd = Math.min(to, focus.end());
    String before =
        (from > lineStart ? "…" : "") + printable(source.content().substring(from, focus.start()));
    String fault = printable(source.content().substring(focus.start(), faultEnd));
    String after = printable(source.content().substring(faultEnd, to)) + (to < lineEnd ? "…" : "");
    out.append(margin).append(frame(" |")).append('\n');
    out.append(frame((line + 1) + " | ")).append(before).append(fault).append(after).append('\n');
    out.append(margin).append(frame(" | ")).append(" ".repeat(Display.width(before)));
    out.append(palette.paint(colour, "^".repeat(Math.max(1, Display.width(fault))))).append('\n');
  }

  private void fact(String margin, String label, String value) {
    out.append(margin)
        .append(frame(" = "))
        .append(palette.paint(Palette.BOLD, Display.pad(label + ":", 9)))
        .append(' ')
        .append(printable(value))
        .append('\n');
  }

  private static String printable(String text) {
    return Display.inert(Display.printable(text));
  }

  private String label(Finding finding) {
    return palette.paint(
        colour(finding), finding.severity().label() + "[" + finding.code().label() + "]");
  }

  private String frame(String text) {
    return palette.paint(Palette.BLUE, text);
  }

  private static String colour(Finding finding) {
    return switch (finding.severity()) {
      case ERROR -> Palette.RED;
      case WARNING -> Palette.YELLOW;
      case INFO -> Palette.CYAN;
    };
  }
}
