package dev.keymapcard.nix.eval;

import dev.keymapcard.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * An item of a list or an attribute of a set, with what is known of where it came from.
 *
 * @param name for an attribute, its name as written
 * @param guard the conditions under which it is there at all
 * @param hole whether it stands for any number of items; its value is then the unknown cause
 */
public record Slot(
    Value value,
    @Nullable Site site,
    @Nullable Span name,
    @Nullable Condition guard,
    boolean hole) {
  public static Slot of(Value value) {
    return at(value, null);
  }

  public static Slot at(Value value, @Nullable Site site) {
    return new Slot(value, site, null, null, false);
  }

  public static Slot hole(Unknown cause, @Nullable Site site) {
    return new Slot(cause, site, null, null, true);
  }

  public Slot holding(Value other) {
    return hole ? this : new Slot(other, site, name, guard, false);
  }

  public Slot under(@Nullable Condition condition) {
    return condition == null
        ? this
        : new Slot(value, site, name, Condition.both(condition, guard), hole);
  }

  public Slot orAt(@Nullable Site fallback) {
    return site != null || fallback == null ? this : new Slot(value, fallback, name, guard, hole);
  }

  /** Why it is not certain that this slot is exactly one value. */
  public @Nullable Unknown doubt() {
    return hole ? (Unknown) value : Condition.doubt(guard);
  }

  /** The value, as a choice between it and {@code absent} if it may not be there. */
  public Value valueOr(Value absent) {
    return guard == null || Condition.doubt(guard) == null
        ? value
        : Unknown.either(guard, value, absent);
  }
}
