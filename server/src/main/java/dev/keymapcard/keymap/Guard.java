package dev.keymapcard.keymap;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The conditions under which an entry is declared. Entries under a false one are never made. */
public record Guard(List<Condition> conditions) {
  public static final Guard NONE = new Guard(List.of());

  /**
   * One condition, which is true or could not be decided.
   *
   * @param subject for an undecided one, an identity that all uses of the same value share
   * @param negated whether the entry is declared when the subject is false
   */
  public record Condition(String text, @Nullable Object subject, boolean negated) {
    public boolean undecided() {
      return subject != null;
    }

    @SuppressWarnings("ReferenceEquality") // The subject is an identity.
    private boolean sameAs(Condition other) {
      return subject == other.subject && negated == other.negated;
    }

    // Written out, because a record's own are linked at run time, which start-up would pay for.
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Condition that
          && text.equals(that.text)
          && negated == that.negated
          && Objects.equals(subject, that.subject);
    }

    @Override
    public int hashCode() {
      return text.hashCode();
    }
  }

  /** Whether it is not known if the entry is active. */
  public boolean conditional() {
    for (Condition condition : conditions) {
      if (condition.undecided()) {
        return true;
      }
    }
    return false;
  }

  /** Whether entries under the two guards are certain to be active together or not at all. */
  public boolean goesWith(Guard other) {
    return implies(other) && other.implies(this);
  }

  private boolean implies(Guard other) {
    for (Condition needed : other.conditions) {
      if (needed.undecided() && conditions.stream().noneMatch(needed::sameAs)) {
        return false;
      }
    }
    return true;
  }

  /** The conditions in the words of the source. */
  public String describe() {
    return String.join(
        " and ",
        conditions.stream()
            .map(
                condition ->
                    condition.negated() ? "not (" + condition.text() + ")" : condition.text())
            .distinct()
            .toList());
  }
}
