package dev.keymapcard.lsp.window;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.card.Card;
import dev.keymapcard.card.Piece;
import dev.keymapcard.card.TextCard;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.system.Environment;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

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
  private final IdentityHashMap<Card.Row, Item> items = new IdentityHashMap<>();
  private Leaders leaders = Leaders.UNKNOWN;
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

  private void placeMarks(Rows all) {
    for (Finding finding : findings) {
      if (finding.keymap() != null && finding.severity() != Severity.INFO) {
        all.rowOf(finding.keymap()).ifPresent(row -> drift.putIfAbsent(row, finding));
      }
    }
  }

  /** The card in its sections; with a filter, the best {@code limit} matches in one list. */
  public ObjectNode card(
      Rows all, List<String> notices, String filter, Set<Mode> modes, int limit) {
    placeMarks(all);
    Card whole = all.card();
    leaders = all.leaders();
    Predicate<Card.Row> inMode =
        row -> modes.isEmpty() || !Collections.disjoint(modes, row.modes());
    List<Item> found =
        (filter.isEmpty()
                ? whole.rows().stream().map(all::itemOf).toList()
                : new Filter(filter, leaders).rank(all.searchable()))
            .stream().filter(item -> inMode.test(item.row())).toList();
    found.forEach(item -> items.put(item.row(), item));
    List<Card.Row> matches = found.stream().map(Item::row).toList();
    notices.forEach(notice -> text(notice, "Notice"));
    // The first cell of each line is left for the marks.
    TextCard.legend(
            new Card(whole.title(), whole.leaders(), List.of(new Card.Section("", "", matches))),
            width - 2)
        .forEach(this::add);
    long drifted = matches.stream().filter(drift::containsKey).count();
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
    if (found.isEmpty()) {
      text(
          whole.sections().isEmpty() && filter.isEmpty()
              ? "There are no keymaps to show."
              : "No keymap matches.",
          "Legend");
    } else if (filter.isEmpty()) {
      TextCard.sections(whole.filtered((section, row) -> inMode.test(row)), width - 2)
          .forEach(this::add);
    } else {
      RankedList.lines(found.subList(0, Math.min(limit, found.size())), width - 2)
          .forEach(this::add);
      if (found.size() > limit) {
        text("and " + (found.size() - limit) + " more", "Legend");
      }
    }
    return view.put("title", whole.title())
        .put("shown", found.size())
        .put("total", whole.rows().size() + found.stream().filter(item -> !item.listed()).count());
  }

  private void text(String text, String group) {
    for (String line : Display.wrap(Display.printable(text), width - 2)) {
      highlight(1, 1 + bytes(line), group);
      lines.add(" " + line);
    }
  }

  private void add(List<Piece> pieces) {
    StringBuilder line = new StringBuilder(" ");
    int end = 1;
    for (Piece piece : pieces) {
      int start = end;
      end += bytes(piece.text());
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
            end,
            finding.isPresent() && piece.style() == Piece.Style.KEYS
                ? "Drift"
                : Wording.capitalize(piece.style().name().toLowerCase(Locale.ROOT)));
      }
      if (row != null) {
        ((ObjectNode) rows.get(rows.size() - 1)).put("end", end);
      }
    }
    lines.add(line.toString().stripTrailing());
  }

  private ObjectNode addRow(Card.Row row, int start, Optional<Finding> finding) {
    ObjectNode entry = rows.addObject().put("line", lines.size()).put("start", start);
    RowFields.add(entry, Objects.requireNonNull(items.get(row)), finding, leaders, environment);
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
