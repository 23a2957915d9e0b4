package dev.keymapcard.lsp.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.card.Card;
import dev.keymapcard.card.KeyStyle;
import dev.keymapcard.card.Piece;
import dev.keymapcard.card.RowIndex;
import dev.keymapcard.card.TextCard;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Environment;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Lines with highlights and source positions, for an editor's window. Lines count from 0, columns
 * are bytes.
 */
public final class CardView {
  private static final String DRIFT_MARK = "!";

  private final Environment environment;
  private final int width;
  private final List<Finding> findings = new ArrayList<>();
  private final IdentityHashMap<Card.Row, Finding> drift = new IdentityHashMap<>();
  private final ObjectNode view = Json.object();
  private final ArrayNode lines = view.putArray("lines");
  private final ArrayNode highlights = view.putArray("highlights");
  private final ArrayNode rows = view.putArray("rows");
  private final Set<Card.Row> seen = Collections.newSetFromMap(new IdentityHashMap<>());

  public CardView(Environment environment, int width) {
    this.environment = environment;
    this.width = Math.max(24, Math.min(1000, width));
  }

  public void mark(List<Finding> found) {
    findings.addAll(found);
  }

  private void placeMarks(Card card) {
    RowIndex index = new RowIndex(card);
    for (Finding finding : findings) {
      if (finding.keymap() != null && finding.severity() != Severity.INFO) {
        index.placeOf(finding.keymap()).ifPresent(place -> drift.putIfAbsent(place.row(), finding));
      }
    }
  }

  /** Each word of the filter must be in a row's keys, description or section. */
  public ObjectNode card(Card whole, List<String> notices, String filter, Set<Mode> modes) {
    placeMarks(whole);
    List<String> words = List.of(filter.strip().split("\\s+", -1));
    Card card =
        whole.filtered(
            (section, row) ->
                (modes.isEmpty() || !Collections.disjoint(modes, row.modes()))
                    && words.stream().allMatch(word -> matches(section, row, word)));
    notices.forEach(notice -> text(notice, "Notice"));
    // The first cell of each line is left for the marks.
    TextCard.legend(card, width - 2).forEach(this::add);
    long drifted = card.rows().stream().filter(row -> findingOf(row).isPresent()).count();
    if (drifted > 0) {
      text(
          DRIFT_MARK
              + " "
              + drifted
              + (drifted == 1 ? " row differs" : " rows differ")
              + " from the running Neovim",
          "Drift");
    }
    if (!lines.isEmpty()) {
      lines.add("");
    }
    TextCard.sections(card, width - 2).forEach(this::add);
    if (card.sections().isEmpty()) {
      text(
          whole.sections().isEmpty() ? "There are no keymaps to show." : "No keymap matches.",
          "Legend");
    }
    return view.put("title", card.title())
        .put("shown", card.rows().size())
        .put("total", whole.rows().size());
  }

  private static boolean matches(Card.Section section, Card.Row row, String word) {
    List<String> texts =
        new ArrayList<>(
            List.of(
                section.title(), row.description(), row.keys(), String.join("", row.presses())));
    // A folded row does not print each of its keys and descriptions in full.
    for (Keymap keymap : row.keymaps()) {
      texts.addAll(
          List.of(
              keymap.key(),
              keymap.keys().toString(),
              keymap.desc(),
              KeyStyle.SPOKEN.print(keymap.keys()).replace(" ", "")));
    }
    return String.join("\n", texts)
        .toLowerCase(Locale.ROOT)
        .contains(word.toLowerCase(Locale.ROOT));
  }

  private void text(String text, String group) {
    for (String line : Display.wrap(Display.printable(text), width - 2)) {
      highlight(1, 1 + bytes(line), group);
      lines.add(" " + line);
    }
  }

  private void add(List<Piece> pieces) {
    StringBuilder line = new StringBuilder(" ");
    for (Piece piece : pieces) {
      int start = bytes(line.toString());
      Card.Row row = piece.row();
      Optional<Finding> finding = row == null ? Optional.empty() : findingOf(row);
      if (row != null && piece.style() == Piece.Style.KEYS) {
        boolean first = seen.add(row);
        if (first && finding.isPresent()) {
          line.replace(line.length() - 1, line.length(), DRIFT_MARK);
          highlight(start - 1, start, "Drift");
        }
        addRow(row, start, finding).put("continued", !first).put("column", piece.column());
      }
      line.append(piece.text());
      if (piece.style() != Piece.Style.PLAIN && !piece.text().isEmpty()) {
        highlight(
            start,
            bytes(line.toString()),
            finding.isPresent() && piece.style() == Piece.Style.KEYS
                ? "Drift"
                : Wording.capitalize(piece.style().name().toLowerCase(Locale.ROOT)));
      }
      if (row != null) {
        ((ObjectNode) rows.get(rows.size() - 1)).put("end", bytes(line.toString()));
      }
    }
    lines.add(line.toString().stripTrailing());
  }

  private ObjectNode addRow(Card.Row row, int start, Optional<Finding> finding) {
    Keymap keymap = finding.map(Finding::keymap).orElse(row.keymaps().get(0));
    ObjectNode entry =
        rows.addObject()
            .put("line", lines.size())
            .put("start", start)
            .put("key", keymap.key())
            .put("description", row.description());
    finding.ifPresent(found -> entry.put("drift", found.message()));
    ArrayNode sources = entry.putArray("sources");
    // The entry that has drifted comes first, and one that makes several keymaps comes once.
    Set<Location> locations = new LinkedHashSet<>(List.of(keymap.origin().location()));
    row.keymaps().forEach(member -> locations.add(member.origin().location()));
    for (Location location : locations) {
      if (!location.file().isEmpty()) {
        sources
            .addObject()
            .put("file", environment.resolve(location.file()).toString())
            .put("line", location.line())
            .put("column", location.column());
      }
    }
    return entry;
  }

  private Optional<Finding> findingOf(Card.Row row) {
    return Optional.ofNullable(drift.get(row));
  }

  private void highlight(int start, int end, String group) {
    highlights
        .addObject()
        .put("line", lines.size())
        .put("start", start)
        .put("end", end)
        .put("group", "KeymapCard" + group);
  }

  private static int bytes(String text) {
    return text.getBytes(UTF_8).length;
  }
}
