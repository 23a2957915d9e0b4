package dev.keymapcard.nix.eval;

import dev.keymapcard.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * A chain of conditions under which something exists, the outermost first.
 *
 * @param text the condition as the user wrote it
 * @param subject the unknown value that leaves it undecided; absent when it is known to hold
 */
public record Condition(
    @Nullable Span text, @Nullable Unknown subject, boolean negated, @Nullable Condition next) {
  public static @Nullable Condition both(@Nullable Condition outer, @Nullable Condition inner) {
    if (outer == null || inner == null) {
      return outer == null ? inner : outer;
    }
    return new Condition(outer.text, outer.subject, outer.negated, both(outer.next, inner));
  }

  /** The first unknown value in a chain, if it has one. */
  public static @Nullable Unknown doubt(@Nullable Condition chain) {
    Condition link = chain;
    while (link != null && link.subject == null) {
      link = link.next;
    }
    return link == null ? null : link.subject;
  }

  /** Whether both are a single test of the same unknown value. */
  boolean isAbout(Condition other) {
    return subject != null && subject.equals(other.subject) && next == null && other.next == null;
  }

  public Condition opposite() {
    return next == null
        ? new Condition(text, subject, !negated, null)
        : new Condition(text, Unknown.opaque(subjectName()), true, null);
  }

  String subjectName() {
    Unknown doubt = doubt(this);
    return doubt == null ? "a condition" : doubt.name();
  }
}
