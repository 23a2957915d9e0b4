package dev.keymapcard.lua.eval;

import org.jspecify.annotations.Nullable;

/**
 * Whether something holds: yes, no, or undecided.
 *
 * @param subject an identity that all tests of one value share; null if it is decided
 */
public record Condition(@Nullable Object subject, String text, boolean negated) {
  public static final Condition TRUE = new Condition(null, "true", false);
  public static final Condition FALSE = TRUE.not();

  /** An undecided condition that has nothing to do with any other. */
  public static Condition opaque(String text) {
    return new Condition(new Object(), text, false);
  }

  public Condition not() {
    return new Condition(subject, text, !negated);
  }

  public boolean isTrue() {
    return subject == null && !negated;
  }

  public boolean isFalse() {
    return subject == null && negated;
  }

  @SuppressWarnings("ReferenceEquality") // The subject is an identity.
  boolean sharesSubject(Condition other) {
    return subject == other.subject;
  }
}
