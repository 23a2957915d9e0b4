package dev.keymapcard.card;

import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.List;

/** Sets headings and rows in a column of a fixed number of cells. */
public final class TextColumn {
  private static final int GAP = 2;
  private static final int WIDEST_KEYS = 24;
  private static final int KEYS_SLACK = 5;
  private static final int MARK_SLACK = 16;

  private final int width;
  private final int keysWidth;
  private final int markWidth;
  private final int descriptionWidth;
  private final List<String> prefix;

  private TextColumn(
      int width, int keysWidth, int markWidth, int descriptionWidth, List<String> prefix) {
    this.width = width;
    this.keysWidth = keysWidth;
    this.markWidth = markWidth;
    this.descriptionWidth = descriptionWidth;
    this.prefix = prefix;
  }

  /** The narrowest column that wraps none of the rows, unless that is wider than {@code limit}. */
  public static TextColumn fitting(List<Card.Row> rows, int limit) {
    int longest = 1;
    int mark = 0;
    int description = 12;
    for (Card.Row row : rows) {
      longest = Math.max(longest, Display.width(row.keys()));
      mark = Math.max(mark, row.mark().isEmpty() ? 0 : row.mark().length() + 1);
      description = Math.max(description, Display.width(row.description()));
    }
    mark = Math.min(mark, limit / 4);
    int keys =
        Math.min(
            longest,
            Math.min(
                WIDEST_KEYS,
                Math.max(2, Math.max(limit * 2 / 5, limit - GAP - mark - description))));
    // Keys that pass their stop must still fit the column.
    description = Math.max(description, longest - keys - GAP - mark);
    description = Math.max(2, Math.min(description, limit - keys - GAP - mark));
    return new TextColumn(keys + GAP + description + mark, keys, mark, description, List.of());
  }

  /** The same column for the rows of a section, which leave its prefix to the heading. */
  public TextColumn under(Card.Section section) {
    int keys = 1;
    int description = 1;
    for (Card.Row row : section.rows()) {
      Card.Row printed = Printed.row(section.prefix(), row);
      keys = Math.max(keys, Display.width(printed.keys()));
      description = Math.max(description, Display.width(printed.description()));
    }
    // Keys and descriptions that are much shorter than the card's longest stay near what follows
    // them.
    int stop = keysWidth - keys > KEYS_SLACK ? keys : keysWidth;
    int room = descriptionWidth + keysWidth - stop;
    description += Math.max(0, keys - stop);
    return new TextColumn(
        width,
        stop,
        markWidth,
        room - description > MARK_SLACK ? description + 1 : room,
        section.prefix());
  }

  public int width() {
    return width;
  }

  int descriptionWidth() {
    return descriptionWidth;
  }

  /** A section's title and prefix. */
  public List<List<Piece>> heading(Card.Section section) {
    String title = Printed.title(section);
    String shared = Printed.prefix(section);
    if (shared.isEmpty()) {
      return heading(title);
    }
    String keys = shared + " …";
    int rest = width() - Display.width(title) - GAP - Display.width(keys);
    if (rest < 0) {
      List<List<Piece>> lines = heading(title);
      Display.wrap(keys, width())
          .forEach(part -> lines.add(List.of(new Piece(part, Piece.Style.KEYS, null))));
      return lines;
    }
    return List.of(
        List.of(
            new Piece(title, Piece.Style.SECTION, null),
            Piece.spaces(GAP),
            new Piece(keys, Piece.Style.KEYS, null),
            rule(rest)));
  }

  private static Piece rule(int cells) {
    return cells < 2
        ? Piece.spaces(cells)
        : new Piece(" " + "─".repeat(cells - 1), Piece.Style.RULE, null);
  }

  /** A title, with a rule from its end to the column's edge. */
  public List<List<Piece>> heading(String title) {
    List<List<Piece>> lines = new ArrayList<>();
    for (String part : Display.wrap(title, width())) {
      lines.add(
          List.of(new Piece(part, Piece.Style.SECTION, null), rule(width() - Display.width(part))));
    }
    return lines;
  }

  /** Keys are split only if the whole column is too narrow for them. */
  public List<List<Piece>> row(Card.Row row) {
    Card.Row printed = Printed.row(prefix, row);
    List<List<Piece>> lines = new ArrayList<>();
    String keys = printed.keys();
    int stop = Math.max(keysWidth, Display.width(keys));
    int room = keysWidth + descriptionWidth - stop;
    if (stop > keysWidth && Display.width(printed.description()) > room) {
      for (String part : Display.wrap(keys, width())) {
        lines.add(
            List.of(
                new Piece(part, Piece.Style.KEYS, row),
                padding(width() - Display.width(part), row)));
      }
      keys = "";
      stop = keysWidth;
      room = descriptionWidth;
    }
    List<String> description = wrap(printed.description(), Math.max(1, room));
    List<String> mark = Display.wrap(row.mark(), Math.max(1, markWidth - 1));
    for (int i = 0; i < Math.max(mark.size(), description.size()); i++) {
      String key = i == 0 ? keys : "";
      String words = part(description, i);
      lines.add(
          List.of(
              new Piece(key, Piece.Style.KEYS, row),
              padding(stop + GAP - Display.width(key), row),
              new Piece(
                  words, row.showsAction() ? Piece.Style.ACTION : Piece.Style.DESCRIPTION, row),
              padding(room + markWidth - Display.width(words) - part(mark, i).length(), row),
              new Piece(part(mark, i), Piece.Style.MODE, row)));
    }
    return lines;
  }

  /** Code that is longer than a line breaks after punctuation, where it has any. */
  private static List<String> wrap(String text, int cells) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    while (Display.width(rest.substring(0, Math.min(rest.length(), 4 * cells + 4))) > cells) {
      String line =
          Display.wrap(rest.substring(0, Math.min(rest.length(), 4 * cells + 4)), cells).get(0);
      int cut = line.length();
      if (!rest.startsWith(" ", cut)) {
        while (cut > 1 && ".,:/(_-".indexOf(line.charAt(cut - 1)) < 0) {
          cut--;
        }
        cut = cut > 1 ? cut : line.length();
      }
      lines.add(rest.substring(0, cut));
      rest = rest.substring(cut).stripLeading();
    }
    if (lines.isEmpty() || !rest.isEmpty()) {
      lines.addAll(Display.wrap(rest, cells));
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
