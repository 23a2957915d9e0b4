package dev.keymapcard.settings;

import dev.keymapcard.keys.Mode;
import java.util.List;
import java.util.Set;

/**
 * What the settings change in a card's sections and rows. Names and keys are as written.
 *
 * @param moves the renames and the merges, each in the order of the file
 * @param order the sections that come first; those after {@link #REST} come last
 */
public record CardEdits(
    List<Move> moves, List<String> order, List<String> hiddenSections, List<HiddenKey> hiddenKeys) {
  public static final String RENAME = "rename";
  public static final String MERGE = "merge";
  public static final String ORDER = "order";
  public static final String HIDE_SECTIONS = "hideSections";
  public static final String HIDE_KEYS = "hideKeys";
  public static final List<String> OPTIONS =
      List.of(RENAME, MERGE, ORDER, HIDE_SECTIONS, HIDE_KEYS);

  /** Stands in an order for all the sections that it does not name. */
  public static final String REST = "...";

  public static final CardEdits NONE = new CardEdits(List.of(), List.of(), List.of(), List.of());

  /** A section whose rows go under another title, which they may share. */
  public record Move(String option, String from, String to) {}

  /** Keys, or all that start with them; with no modes, in every mode. */
  public record HiddenKey(String text, boolean isPrefix, Set<Mode> modes) {}

  public boolean isEmpty() {
    return moves.isEmpty() && order.isEmpty() && hiddenSections.isEmpty() && hiddenKeys.isEmpty();
  }
}
