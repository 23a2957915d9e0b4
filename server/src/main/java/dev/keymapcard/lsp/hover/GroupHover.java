package dev.keymapcard.lsp.hover;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.card.Card;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.drift.LeaderMismatch;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.text.Markdown;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** The rows of several entries, and those of them that differ in Neovim. */
final class GroupHover {
  private static final int MAX_ROWS = 60;

  private GroupHover() {}

  static String of(OpenFile file, List<Keymap> keymaps) {
    long hidden =
        keymaps.stream().filter(keymap -> file.analysis().placeOf(keymap).isEmpty()).count();
    return of(
        file,
        keymaps,
        rowsOf(file.analysis(), keymaps),
        Wording.count(keymaps.size(), "keymap")
            + (hidden == 0 ? "" : ", " + hidden + " hidden from the card"));
  }

  /** What a switch brings, whether or not the card shows the framework's keymaps. */
  static String ofDefaults(OpenFile file, List<Keymap> defaults) {
    List<String> tables =
        defaults.stream()
            .map(Keymap::route)
            .filter(route -> !route.maker().keyOption().isEmpty())
            .map(route -> Markdown.code(route.option()))
            .distinct()
            .toList();
    long hidden =
        defaults.stream().filter(keymap -> file.analysis().placeOf(keymap).isEmpty()).count();
    boolean onCard = hidden < defaults.size();
    return of(
        file,
        defaults,
        onCard ? rowsOf(file.analysis(), defaults) : file.analysis().cardOf(defaults),
        Wording.count(defaults.size(), "default keymap")
            + (hidden == 0
                ? ""
                : onCard ? ", " + hidden + " hidden from the card" : ", not shown on the card")
            + (tables.isEmpty() ? "" : "; the keys are set in " + Wording.list(tables, "and")));
  }

  private static Card rowsOf(Analysis analysis, List<Keymap> keymaps) {
    Set<Card.Row> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    keymaps.forEach(keymap -> analysis.placeOf(keymap).ifPresent(place -> wanted.add(place.row())));
    return analysis.card().filtered((unused, row) -> wanted.contains(row));
  }

  private static String of(OpenFile file, List<Keymap> keymaps, Card card, String summary) {
    Analysis analysis = file.analysis();

    List<String> lines = new ArrayList<>();
    for (Card.Section section : card.sections()) {
      if (!lines.isEmpty()) {
        lines.add("");
      }
      lines.addAll(CardExcerpt.lines(section, section.rows(), null));
    }
    List<String> parts =
        new ArrayList<>(
            lines.isEmpty()
                ? List.of()
                : List.of(
                    Markdown.block("text", lines.subList(0, Math.min(MAX_ROWS, lines.size())))));
    parts.add(summary + (lines.size() > MAX_ROWS ? "; the first rows are shown" : ""));
    file.workspace().whyUnused(analysis).ifPresent(why -> parts.add("- " + LiveState.unused(why)));
    keymaps.stream()
        .flatMap(keymap -> file.driftOf(keymap).stream())
        .filter(
            finding -> finding.severity() != Severity.INFO && finding.code() != LeaderMismatch.CODE)
        .limit(8)
        .forEach(
            finding ->
                parts.add(
                    "- "
                        + Markdown.code(requireNonNull(finding.key()))
                        + ": "
                        + LiveState.describe(finding, analysis)));
    return String.join("\n", parts);
  }
}
