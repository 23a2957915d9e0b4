package dev.keymapcard.lsp.hover;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.Piece;
import dev.keymapcard.card.RowIndex;
import dev.keymapcard.card.TextColumn;
import dev.keymapcard.text.Markdown;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Rows of the card as the lines of a hover. */
final class CardExcerpt {
  private static final int WIDTH = 64;

  private CardExcerpt() {}

  static String betweenNeighbours(RowIndex.Place place) {
    List<Card.Row> rows = place.section().rows();
    List<Card.Row> near =
        rows.subList(Math.max(0, place.index() - 1), Math.min(rows.size(), place.index() + 2));
    return Markdown.block("text", lines(place.section(), near, place.row()));
  }

  @SuppressWarnings("ReferenceEquality") // Two equal rows are still two.
  static List<String> lines(Card.Section section, List<Card.Row> rows, Card.@Nullable Row marked) {
    // Fitted to the whole keys, which leaves the heading room for the prefix.
    TextColumn column =
        TextColumn.fitting(rows, WIDTH)
            .under(new Card.Section(section.name(), section.title(), section.prefix(), rows));
    List<String> lines = new ArrayList<>();
    String margin = marked == null ? "" : "  ";
    column.heading(section).forEach(line -> lines.add((margin + Piece.join(line)).stripTrailing()));
    for (Card.Row row : rows) {
      int first = lines.size();
      column
          .row(row)
          .forEach(
              line ->
                  lines.add(
                      ((row == marked && lines.size() == first ? "▶ " : margin) + Piece.join(line))
                          .stripTrailing()));
    }
    return lines;
  }
}
