package dev.keymapcard.keymap;

import java.util.List;

/**
 * The options of a mapping, as they take effect in Neovim.
 *
 * @param replacesKeycodes whether an expression's result is known to be read as key notation
 */
public record Flags(
    boolean silent, boolean noremap, boolean expr, boolean nowait, boolean replacesKeycodes) {
  public static final List<Field> FIELDS =
      List.of(Field.SILENT, Field.NOREMAP, Field.EXPR, Field.NOWAIT);

  public Flags(boolean silent, boolean noremap, boolean expr, boolean nowait) {
    this(silent, noremap, expr, nowait, false);
  }

  public boolean get(Field flag) {
    return switch (flag) {
      case SILENT -> silent;
      case NOREMAP -> noremap;
      case EXPR -> expr;
      case NOWAIT -> nowait;
      default -> throw new IllegalArgumentException(flag + " is not a flag");
    };
  }
}
