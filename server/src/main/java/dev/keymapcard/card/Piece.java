package dev.keymapcard.card;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A run of text in one style, on a line of the text card.
 *
 * @param row the row that it is a part of; padding inside a row belongs to the row too
 * @param column the column of the card that it is in, from 0
 */
public record Piece(String text, Style style, Card.@Nullable Row row, int column) {
  public Piece(String text, Style style, Card.@Nullable Row row) {
    this(text, style, row, 0);
  }

  /** What a piece is, for colouring. */
  public enum Style {
    PLAIN,
    TITLE,
    LEGEND,
    SECTION,
    RULE,
    KEYS,
    DESCRIPTION,
    ACTION,
    MODE
  }

  static Piece spaces(int count) {
    return new Piece(" ".repeat(Math.max(0, count)), Style.PLAIN, null);
  }

  public static String join(List<Piece> line) {
    StringBuilder text = new StringBuilder();
    for (Piece piece : line) {
      text.append(piece.text());
    }
    return text.toString();
  }
}
