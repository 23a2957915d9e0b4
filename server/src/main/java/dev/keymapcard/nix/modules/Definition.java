package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.text.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value given for an option, with what {@code mkIf} and its kin have said about it so far.
 *
 * @param slot the value, its place, and the conditions that have been evaluated
 * @param pending the conditions that have not: they may depend on the option's siblings
 * @param depth how many imports lead to its module
 */
record Definition(Slot slot, @Nullable Pending pending, int priority, int order, int depth) {
  static final int NORMAL_PRIORITY = 100;
  static final int DEFAULT_PRIORITY = 1500;
  static final int NORMAL_ORDER = 1000;

  /** A chain of conditions, the innermost first. */
  record Pending(Value condition, @Nullable Span text, @Nullable Pending outer) {}

  static Definition of(Slot slot) {
    return of(slot, 0);
  }

  static Definition of(Slot slot, int depth) {
    return new Definition(slot, null, NORMAL_PRIORITY, NORMAL_ORDER, depth);
  }

  /** Its place among the definitions of a list: by order, and then the deepest module first. */
  long rank() {
    return ((long) order << Integer.SIZE) - depth;
  }

  Value value() {
    return slot.value().force();
  }

  Definition with(Slot other) {
    return new Definition(other, pending, priority, order, depth);
  }

  /** The definition that this one gives for one of its attributes. */
  Definition member(Slot attribute) {
    return with(attribute.orAt(slot.site()).under(slot.guard()));
  }

  /** This definition with its conditions evaluated; nothing if one of them is false. */
  Optional<Definition> decided() {
    if (pending == null) {
      return Optional.of(this);
    }
    Optional<Definition> outer =
        new Definition(slot, pending.outer(), priority, order, depth).decided();
    Value truth = outer.isEmpty() ? Value.Bool.FALSE : pending.condition().force();
    if (truth == Value.Bool.FALSE) {
      return Optional.empty();
    }
    Unknown subject =
        truth == Value.Bool.TRUE
            ? null
            : truth instanceof Unknown unknown
                ? unknown
                : Unknown.error(
                        "the condition of mkIf must be a Boolean, not " + Value.describe(truth))
                    .locate(pending.text());
    Slot before = outer.orElseThrow().slot();
    Span text = pending.text() != null ? pending.text() : Witness.reasonFor(pending.condition());
    Condition guard = Condition.both(before.guard(), new Condition(text, subject, false, null));
    return Optional.of(
        new Definition(
            new Slot(before.value(), before.site(), before.name(), guard, before.hole()),
            null,
            priority,
            order,
            depth));
  }
}
