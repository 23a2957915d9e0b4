package dev.keymapcard.card;

import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.List;

/** Sets headings and rows in a column of a fixed number of cells. */
public final class TextColumn {
  private static final int GAP = 2;
  private static final int WIDEST_KEYS = 24;

  private final int keysWidth;
  private final int markWidth;
  private final int descriptionWidth;

  private TextColumn(int keysWidth, int markWidth, int descriptionWidth) {
    this.keysWidth = keysWidth;
    this.markWidth = markWidth;
    this.descriptionWidth = descriptionWidth;
  }

  /** The narrowest column that wraps none of the rows, unless that is wider than {@code limit}. */
  public static TextColumn fitting(List<Card.Row> rows, int limit) {
    int keys = 1;
    int mark = 0;
    int description = 12;
    for (Card.Row row : rows) {
      keys = Math.max(keys, Display.width(row.keys()));
      mark = Math.max(mark, row.mark().isEmpty() ? 0 : row.mark().length() + 1);
      description = Math.max(description, Display.width(row.description()));
    }
    keys = Math.min(keys, Math.min(WIDEST_KEYS, Math.max(2, limit * 2 / 5)));
    mark = Math.min(mark, limit / 4);
    return new TextColumn(
        keys, mark, Math.max(2, Math.min(description, limit - keys - GAP - mark)));
  }

  public int width() {
    return keysWidth + GAP + descriptionWidth + markWidth;
  }

  int descriptionWidth() {
    return descriptionWidth;
  }

  /** A title, with a rule from its end to the column's edge. */
  public List<List<Piece>> heading(String title) {
    List<List<Piece>> lines = new ArrayList<>();
    for (String part : Display.wrap(title, width())) {
      int rest = width() - Display.width(part);
      lines.add(
          List.of(
              new Piece(part, Piece.Style.SECTION, null),
              rest < 2
                  ? Piece.spaces(rest)
                  : new Piece(" " + "─".repeat(rest - 1), Piece.Style.RULE, null)));
    }
    return lines;
  }

  public List<List<Piece>> row(Card.Row row) {
    List<String> keys = Display.wrap(row.keys(), keysWidth);
    List<String> description = Display.wrap(row.description(), descriptionWidth);
    List<String> mark = Display.wrap(row.mark(), Math.max(1, markWidth - 1));
    List<List<Piece>> lines = new ArrayList<>();
    for (int i = 0; i < Math.max(mark.size(), Math.max(keys.size(), description.size())); i++) {
      String key = part(keys, i);
      String words = part(description, i);
      lines.add(
          List.of(
              new Piece(key, Piece.Style.KEYS, row),
              padding(keysWidth + GAP - Display.width(key), row),
              new Piece(
                  words, row.showsAction() ? Piece.Style.ACTION : Piece.Style.DESCRIPTION, row),
              padding(
                  descriptionWidth + markWidth - Display.width(words) - part(mark, i).length(),
                  row),
              new Piece(part(mark, i), Piece.Style.MODE, row)));
    }
    return lines;
  }

  private static String part(List<String> lines, int index) {
    return index < lines.size() ? lines.get(index) : "";
  }

  private static Piece padding(int cells, Card.Row row) {
    return new Piece(" ".repeat(Math.max(0, cells)), Piece.Style.PLAIN, row);
  }
}
