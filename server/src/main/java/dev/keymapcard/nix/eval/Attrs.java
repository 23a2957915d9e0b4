package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An attribute set. It may have more attributes than are known. */
public final class Attrs implements Value {
  public static final Attrs EMPTY = new Attrs(new TreeMap<>(), null);

  /** Gives the value for a name that has no slot; null if the set is known to lack it. */
  public interface Fallback {
    @Nullable Value valueOf(String name);
  }

  private final NavigableMap<String, Slot> slots;
  private final @Nullable Site origin;
  private final @Nullable Unknown rest;
  private final @Nullable Fallback fallback;

  public Attrs(NavigableMap<String, Slot> slots, @Nullable Site origin) {
    this(slots, origin, null, null);
  }

  /**
   * A set that is not known in full.
   *
   * @param rest why the list of its names is not complete
   */
  public Attrs(
      NavigableMap<String, Slot> slots,
      @Nullable Site origin,
      @Nullable Unknown rest,
      @Nullable Fallback fallback) {
    this.slots = slots;
    this.origin = origin;
    this.rest = rest;
    this.fallback = fallback;
  }

  public static Attrs of(Map<String, ? extends Value> values) {
    NavigableMap<String, Slot> slots = new TreeMap<>();
    for (Map.Entry<String, ? extends Value> entry : values.entrySet()) {
      slots.put(entry.getKey(), Slot.of(entry.getValue()));
    }
    return new Attrs(slots, null);
  }

  /** All that may be in a set. An error is not passed over. */
  public static Attrs possible(Value set, Budget budget) {
    Value value = set.force();
    if (value instanceof Attrs attrs) {
      return attrs;
    }
    if (!(value instanceof Unknown unknown) || unknown.failed()) {
      throw Stuck.expected("a set", value);
    }
    Unknown.Choice choice = unknown.choice();
    if (choice == null) {
      return new Attrs(new TreeMap<>(), null, unknown, null);
    }
    budget.descend();
    try {
      return either(
          choice.condition(),
          branch(choice.taken(true), budget),
          branch(choice.taken(false), budget),
          budget);
    } finally {
      budget.ascend();
    }
  }

  private static Attrs branch(Value value, Budget budget) {
    return value.force() instanceof Unknown unknown && unknown.kind() == Unknown.Kind.THROWN
        ? EMPTY
        : possible(value, budget);
  }

  private static Attrs either(Condition condition, Attrs whenTrue, Attrs whenFalse, Budget budget) {
    budget.spend(4L * (whenTrue.slots.size() + whenFalse.slots.size()));
    NavigableMap<String, Slot> slots = new TreeMap<>();
    Condition opposite = condition.opposite();
    whenFalse.slots.forEach((name, slot) -> slots.put(name, slot.under(opposite)));
    whenTrue.slots.forEach(
        (name, slot) -> slots.put(name, over(whenFalse.slots.get(name), slot.under(condition))));
    return new Attrs(
        slots, whenTrue.origin, whenTrue.rest != null ? whenTrue.rest : whenFalse.rest, null);
  }

  /** The slot that results when one that may not be there is laid over another. */
  public static Slot over(@Nullable Slot lower, Slot upper) {
    return lower == null || upper.doubt() == null
        ? upper
        : new Slot(upper.valueOr(lower.value()), upper.site(), upper.name(), lower.guard(), false);
  }

  /** A set whose names are all known. */
  public static Attrs exact(Value set) {
    Value value = set.force();
    if (!(value instanceof Attrs attrs)) {
      throw Stuck.expected("a set", value);
    }
    Unknown doubt = attrs.rest;
    for (Slot slot : attrs.slots.values()) {
      doubt = doubt == null ? slot.doubt() : doubt;
    }
    if (doubt != null) {
      throw new Stuck(doubt.derived());
    }
    return attrs;
  }

  public NavigableMap<String, Slot> slots() {
    return slots;
  }

  /** Where the set was written, or the call that made it. */
  public @Nullable Site origin() {
    return origin;
  }

  public @Nullable Unknown rest() {
    return rest;
  }

  /** An attribute that is known to be there, forced. */
  public @Nullable Value known(String name) {
    Slot slot = slots.get(name);
    return slot == null ? null : slot.value().force();
  }

  /** The text of an attribute that is a string; else "". */
  public String text(String name) {
    return known(name) instanceof Str string ? string.text() : "";
  }

  /** An attribute's value, or {@code absent} if it has none. */
  public Value get(String name, Value absent) {
    Slot slot = slots.get(name);
    if (slot != null) {
      return slot.valueOr(absent);
    }
    Value unlisted = unlisted(name);
    return unlisted != null ? unlisted : absent;
  }

  /** The value for a name that has no slot; null if the set is known to lack it. */
  public @Nullable Value unlisted(String name) {
    Value found = fallback == null ? null : fallback.valueOf(name);
    return found != null || rest == null ? found : rest.member(name);
  }

  /** Whether the set has an attribute: true, false or unknown. */
  public Value has(String name) {
    Slot slot = slots.get(name);
    if (slot != null) {
      return slot.holding(Bool.TRUE).valueOr(Bool.FALSE);
    }
    Value unlisted = unlisted(name);
    if (unlisted == null) {
      return Bool.FALSE;
    }
    return unlisted.force() instanceof Unknown unknown ? unknown.derived() : Bool.TRUE;
  }

  /** Whether it can be called. A flake's outputs are not listed, and may hold the functor. */
  public boolean isFunctor() {
    if (slots.containsKey("__functor")) {
      return true;
    }
    Value unlisted = unlisted("__functor");
    return unlisted != null && unlisted.force() instanceof Closure;
  }

  public boolean isOpen() {
    return rest != null || fallback != null;
  }

  /** A set like this one, with other slots. */
  public Attrs withSlots(NavigableMap<String, Slot> others) {
    return new Attrs(others, origin, rest, fallback);
  }

  /**
   * The {@code //} operator. What is known of the left side stays, even under an unknown right
   * side.
   */
  public Attrs update(Attrs upper, Budget budget) {
    budget.spend((slots.size() + upper.slots.size()) / 2);
    NavigableMap<String, Slot> merged = new TreeMap<>(slots);
    for (Map.Entry<String, Slot> entry : upper.slots.entrySet()) {
      merged.put(entry.getKey(), over(slots.get(entry.getKey()), entry.getValue()));
    }
    Site richer = origin == null || upper.slots.size() > slots.size() ? upper.origin : origin;
    return new Attrs(
        merged,
        richer,
        upper.rest != null ? upper.rest : rest,
        fallback != null ? fallback : upper.fallback);
  }

  /** A place as {@code __curPos} has it. */
  public static Attrs position(Span span) {
    Location location = span.location();
    String file = span.source().path().map(Path::toString).orElse(location.file());
    return of(
        Map.of(
            "file",
            Value.Str.of(Bytes.of(file)),
            "line",
            new Value.Int(location.line()),
            "column",
            new Value.Int(location.column())));
  }
}
