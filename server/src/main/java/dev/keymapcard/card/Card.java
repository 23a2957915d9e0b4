package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** The reference card: what is visible, in order, in the words that every format prints. */
public record Card(String title, List<Term> leaders, List<Section> sections) {
  static final String CONDITIONAL_MARK = "?";

  /**
   * A titled group of rows.
   *
   * @param name the declared one, with its number
   * @param prefix the presses that every row starts with and goes beyond, to stand in the heading
   */
  public record Section(String name, String title, List<String> prefix, List<Row> rows) {
    public Section(String name, String title, List<Row> rows) {
      this(name, title, List.of(), rows);
    }
  }

  /**
   * One line of the card.
   *
   * @param presses the keys, in pieces between which a line may break
   * @param mark the modes, or nothing for Normal mode alone
   * @param showsAction whether the description is code, for want of words
   * @param keymaps the entries that were merged or folded into this row
   */
  public record Row(
      String keys,
      List<String> presses,
      String description,
      Set<Mode> modes,
      String mark,
      boolean showsAction,
      List<Keymap> keymaps) {}

  /** A sign of the legend, and what it means. */
  public record Term(String sign, String meaning) {
    // Written out, because a record's own are linked at run time, which start-up would pay for.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Term that && sign.equals(that.sign) && meaning.equals(that.meaning);
    }

    @Override
    public int hashCode() {
      return sign.hashCode();
    }
  }

  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    for (Section section : sections) {
      rows.addAll(section.rows());
    }
    return rows;
  }

  /** The card with only some of its rows. */
  public Card filtered(BiPredicate<Section, Row> wanted) {
    List<Section> kept = new ArrayList<>();
    for (Section section : sections) {
      List<Row> rows = section.rows().stream().filter(row -> wanted.test(section, row)).toList();
      if (!rows.isEmpty()) {
        kept.add(new Section(section.name(), section.title(), section.prefix(), rows));
      }
    }
    return new Card(title, leaders, kept);
  }

  /** The leaders, then each mode mark that some row carries. */
  public List<Term> legend() {
    Set<String> used = new HashSet<>();
    for (Row row : rows()) {
      used.addAll(List.of(row.mark().split(" ", -1)));
    }
    List<Term> terms = new ArrayList<>(leaders);
    for (String name : Mode.NAMES) {
      if (!name.isEmpty() && used.contains(name)) {
        terms.add(
            new Term(
                name,
                name.equals("v")
                    ? "Visual and Select"
                    : Mode.named(name).iterator().next().title()));
      }
    }
    if (used.contains(CONDITIONAL_MARK)) {
      terms.add(new Term(CONDITIONAL_MARK, "conditional"));
    }
    return terms;
  }
}
