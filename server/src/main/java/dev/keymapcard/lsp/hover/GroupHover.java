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
    Analysis analysis = file.analysis();
    Set<Keymap> wanted = Collections.newSetFromMap(new IdentityHashMap<>());
    wanted.addAll(keymaps);
    List<String> lines = new ArrayList<>();
    for (Card.Section section :
        analysis
            .card()
            .filtered((unused, row) -> row.keymaps().stream().anyMatch(wanted::contains))
            .sections()) {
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
    long hidden = keymaps.stream().filter(Keymap::hidden).count();
    parts.add(
        Wording.count(keymaps.size(), "keymap")
            + (hidden == 0 ? "" : ", " + hidden + " hidden from the card")
            + (lines.size() > MAX_ROWS ? "; the first rows are shown" : ""));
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
