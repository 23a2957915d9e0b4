package dev.keymapcard.card;

import dev.keymapcard.text.Display;
import java.util.List;

/** The words of a section as they stand on the sheet: its prefix once, and no icons. */
public final class Printed {
  private Printed() {}

  public static String title(Card.Section section) {
    return withoutIcons(section.title());
  }

  /** The section's prefix, spaced as its rows' keys are; empty if it has none. */
  public static String prefix(Card.Section section) {
    if (section.prefix().isEmpty() || section.rows().isEmpty()) {
      return "";
    }
    String keys = section.rows().get(0).keys();
    return keys.substring(0, prefixEnd(section.prefix(), keys)).stripTrailing();
  }

  /** A row without the prefix that its heading has. */
  public static Card.Row row(List<String> prefix, Card.Row row) {
    return new Card.Row(
        row.keys().substring(prefixEnd(prefix, row.keys())),
        row.presses().subList(prefix.size(), row.presses().size()),
        withoutIcons(row.description()),
        row.modes(),
        row.mark(),
        row.showsAction(),
        row.keymaps());
  }

  private static int prefixEnd(List<String> prefix, String keys) {
    int end = 0;
    for (String press : prefix) {
      end += press.length();
      end += keys.startsWith(" ", end) ? 1 : 0;
    }
    return end;
  }

  /** Private-use characters need a patched font, and are boxes without it. */
  public static String withoutIcons(String text) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      if (Character.getType(text.codePointAt(i)) != Character.PRIVATE_USE) {
        kept.appendCodePoint(text.codePointAt(i));
      }
    }
    return kept.length() == text.length() ? text : Display.oneLine(kept.toString());
  }
}
