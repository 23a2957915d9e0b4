package dev.keymapcard.lsp.window;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.Piece;
import dev.keymapcard.card.Printed;
import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Lays matches out one to a line: keys, description, modes, and the section where it fits. */
final class RankedList {
  private static final int GAP = 2;
  private static final int MIN_WIDTH_FOR_SECTIONS = 50;

  private RankedList() {}

  static List<List<Piece>> lines(List<Item> items, int width) {
    int keys = Math.min(width / 3, widest(items, item -> item.row().keys()));
    int marks = Math.min(width / 6, widest(items, item -> item.row().mark()));
    int sections =
        width < MIN_WIDTH_FOR_SECTIONS ? 0 : Math.min(width / 5, widest(items, Item::section));
    int room =
        width - keys - (marks == 0 ? 0 : marks + GAP) - (sections == 0 ? 0 : sections + GAP) - GAP;
    int words = Math.min(room, widest(items, item -> item.row().description()));
    List<List<Piece>> lines = new ArrayList<>();
    for (Item item : items) {
      Card.Row row = item.row();
      List<Piece> line = new ArrayList<>();
      cell(line, row, row.keys(), keys, Piece.Style.KEYS);
      cell(
          line,
          row,
          row.description(),
          words,
          row.showsAction() ? Piece.Style.ACTION : Piece.Style.DESCRIPTION);
      cell(line, row, row.mark(), marks, Piece.Style.MODE);
      cell(line, row, item.section(), sections, Piece.Style.SECTION);
      while (line.size() > 1 && line.get(line.size() - 1).text().isBlank()) {
        line.remove(line.size() - 1);
      }
      lines.add(line);
    }
    return lines;
  }

  private static void cell(
      List<Piece> line, Card.Row row, String text, int width, Piece.Style style) {
    if (width > 0) {
      String shown = cut(Printed.withoutIcons(text), width);
      line.add(new Piece(shown, style, row));
      line.add(
          new Piece(
              " ".repeat(Math.max(0, width - Display.width(shown)) + GAP), Piece.Style.PLAIN, row));
    }
  }

  private static String cut(String text, int width) {
    if (Display.width(text) <= width) {
      return text;
    }
    int end = text.offsetByCodePoints(0, Math.min(width, text.codePointCount(0, text.length())));
    while (Display.width(text.substring(0, end)) >= width) {
      end = text.offsetByCodePoints(end, -1);
    }
    return text.substring(0, end) + "…";
  }

  private static int widest(List<Item> items, Function<Item, String> part) {
    return items.stream().map(part).mapToInt(Display::width).max().orElse(0);
  }
}
