package dev.keymapcard.card;

import dev.keymapcard.text.Display;
import dev.keymapcard.text.Palette;
import java.util.ArrayList;
import java.util.List;

/** Lays the card out in as many balanced columns of text as fit a width. */
public final class TextCard {
  private static final int GUTTER = 3;
  private static final int MIN_WIDTH = 20;

  /** Longer descriptions wrap sooner than cost the card a column. */
  private static final int COMFORTABLE_DESCRIPTION = 40;

  /** A section as its heading and its rows, each of them a few lines. */
  private record Block(List<List<Piece>> heading, List<List<List<Piece>>> rows, int height) {}

  private TextCard() {}

  public static String print(Card card, int width, Palette palette) {
    StringBuilder out = new StringBuilder();
    for (List<Piece> line : layOut(card, width)) {
      StringBuilder painted = new StringBuilder();
      for (Piece piece : line) {
        painted.append(palette.paint(attributes(piece.style()), piece.text()));
      }
      out.append(Display.inert(painted.toString().stripTrailing())).append('\n');
    }
    return out.toString();
  }

  private static String attributes(Piece.Style style) {
    return switch (style) {
      case TITLE -> Palette.BOLD;
      case SECTION -> Palette.YELLOW;
      case KEYS -> Palette.CYAN;
      case LEGEND, RULE -> Palette.DIM;
      case ACTION, MODE -> Palette.ITALIC;
      case PLAIN, DESCRIPTION -> "";
    };
  }

  /** The whole card: title, legend and sections. */
  public static List<List<Piece>> layOut(Card card, int width) {
    List<List<Piece>> lines = new ArrayList<>();
    for (String line :
        Display.wrap(Printed.withoutIcons(card.title()), Math.max(MIN_WIDTH, width))) {
      lines.add(List.of(new Piece(line, Piece.Style.TITLE, null)));
    }
    lines.addAll(legend(card, width));
    lines.add(List.of());
    lines.addAll(sections(card, width));
    return lines;
  }

  public static List<List<Piece>> legend(Card card, int width) {
    List<List<Piece>> lines = new ArrayList<>();
    List<Piece> line = new ArrayList<>();
    for (Card.Term term : card.legend()) {
      String meaning = (card.leaders().contains(term) ? " = " : " ") + term.meaning();
      if (lines.isEmpty()
          || Display.width(Piece.join(line) + term.sign() + meaning) + GUTTER > width) {
        line = new ArrayList<>();
        lines.add(line);
      } else {
        line.add(Piece.spaces(GUTTER));
      }
      line.add(
          new Piece(
              term.sign(),
              card.leaders().contains(term) ? Piece.Style.KEYS : Piece.Style.MODE,
              null));
      line.add(new Piece(meaning, Piece.Style.LEGEND, null));
    }
    return lines;
  }

  public static List<List<Piece>> sections(Card card, int available) {
    int width = Math.max(MIN_WIDTH, available);
    List<Card.Row> rows = new ArrayList<>();
    int longestKeys = 0;
    for (Card.Section section : card.sections()) {
      for (Card.Row row : section.rows()) {
        Card.Row printed = Printed.row(section.prefix(), row);
        rows.add(printed);
        longestKeys = Math.max(longestKeys, Display.width(printed.keys()));
      }
    }
    TextColumn widest = TextColumn.fitting(rows, width);
    int wanted = widest.width() - Math.max(0, widest.descriptionWidth() - COMFORTABLE_DESCRIPTION);
    int count = Math.max(1, (width + GUTTER) / (Math.max(wanted, longestKeys) + GUTTER));
    TextColumn column = TextColumn.fitting(rows, (width + GUTTER) / count - GUTTER);

    List<Block> blocks = new ArrayList<>();
    int total = 0;
    for (Card.Section section : card.sections()) {
      Block block = block(section, column.under(section));
      blocks.add(block);
      total += block.height() + 1;
    }
    int height = Math.max(12, total / count);
    List<List<List<Piece>>> columns = fill(blocks, height);
    while (columns.size() > count) {
      height += 1 + height / 100;
      columns = fill(blocks, height);
    }
    return sideBySide(columns, column.width());
  }

  private static Block block(Card.Section section, TextColumn column) {
    List<List<Piece>> heading = column.heading(section);
    List<List<List<Piece>>> rows = new ArrayList<>();
    int height = heading.size();
    for (Card.Row row : section.rows()) {
      rows.add(column.row(row));
      height += rows.get(rows.size() - 1).size();
    }
    return new Block(heading, rows, height);
  }

  /** A section stays whole if a column can hold it; else it goes on under its title again. */
  private static List<List<List<Piece>>> fill(List<Block> blocks, int height) {
    List<List<List<Piece>>> columns = new ArrayList<>();
    List<List<Piece>> column = new ArrayList<>();
    for (Block block : blocks) {
      int needed = block.height() <= height ? block.height() : block.heading().size() + 3;
      if (columns.isEmpty() || column.size() + 1 + needed > height) {
        column = new ArrayList<>();
        columns.add(column);
      } else {
        column.add(List.of());
      }
      column.addAll(block.heading());
      boolean started = false;
      for (List<List<Piece>> row : block.rows()) {
        if (started && column.size() + row.size() > height) {
          column = new ArrayList<>(block.heading());
          columns.add(column);
        }
        column.addAll(row);
        started = true;
      }
    }
    return columns;
  }

  private static List<List<Piece>> sideBySide(List<List<List<Piece>>> columns, int width) {
    List<List<Piece>> lines = new ArrayList<>();
    for (int index = 0; index < columns.size(); index++) {
      List<List<Piece>> column = columns.get(index);
      for (int i = 0; i < column.size(); i++) {
        if (i == lines.size()) {
          lines.add(new ArrayList<>());
        }
        List<Piece> line = lines.get(i);
        line.add(Piece.spaces(index * (width + GUTTER) - Display.width(Piece.join(line))));
        for (Piece piece : column.get(i)) {
          line.add(new Piece(piece.text(), piece.style(), piece.row(), index));
        }
      }
    }
    return lines;
  }
}
