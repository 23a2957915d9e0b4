package dev.keymapcard.nix.eval;

import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list. Some of its items may be conditional or unknown, and then so is its length. */
public final class Items implements Value {
  public static final Items EMPTY = new Items(List.of(), null);

  private final List<Slot> slots;
  private final @Nullable Span literal;
  private boolean knownWhole;

  public Items(List<Slot> slots, @Nullable Span literal) {
    this.slots = slots;
    this.literal = literal;
  }

  public static Items of(List<? extends Value> values) {
    List<Slot> slots = new ArrayList<>(values.size());
    for (Value value : values) {
      slots.add(Slot.of(value));
    }
    return new Items(slots, null);
  }

  /**
   * All that may be in a list: both sides of a choice under their conditions, a hole for the
   * unknown.
   */
  public static List<Slot> possible(Value list, Budget budget) {
    Value value = list.force();
    if (value instanceof Items items) {
      return items.slots;
    }
    Unknown unknown =
        value instanceof Unknown cause ? cause : Stuck.expected("a list", value).cause();
    Unknown.Choice choice = unknown.choice();
    if (choice == null) {
      return List.of(Slot.hole(unknown, null));
    }
    List<Slot> slots = new ArrayList<>();
    budget.descend();
    try {
      addBranch(possible(choice.taken(true), budget), choice.condition(), slots);
      addBranch(possible(choice.taken(false), budget), choice.condition().opposite(), slots);
    } finally {
      budget.ascend();
    }
    budget.allowList(slots.size(), 4);
    return slots;
  }

  /** A branch that fails cannot be the one that a working config takes. */
  private static void addBranch(List<Slot> branch, Condition condition, List<Slot> slots) {
    for (Slot slot : branch) {
      if (!(slot.hole() && ((Unknown) slot.value()).kind() == Unknown.Kind.THROWN)) {
        slots.add(slot.under(condition));
      }
    }
  }

  /** The items of a list that is known in full. */
  public static List<Slot> exact(Value list) {
    Value value = list.force();
    if (!(value instanceof Items items)) {
      throw Stuck.expected("a list", value);
    }
    Unknown doubt = items.doubt();
    if (doubt != null) {
      throw new Stuck(doubt.derived());
    }
    return items.slots;
  }

  public List<Slot> slots() {
    return slots;
  }

  public @Nullable Span literal() {
    return literal;
  }

  /** Why the length is not known; an error before any other cause. */
  public @Nullable Unknown doubt() {
    Unknown found = null;
    for (int i = 0; !knownWhole && i < slots.size(); i++) {
      Unknown doubt = slots.get(i).doubt();
      found =
          doubt != null && (found == null || (doubt.failed() && !found.failed())) ? doubt : found;
    }
    knownWhole = found == null;
    return found;
  }

  public static Items concatenate(List<Slot> lists, Budget budget) {
    List<Slot> slots = new ArrayList<>();
    for (Slot list : lists) {
      List<Slot> items = list.hole() ? List.of(list) : possible(list.value(), budget);
      budget.allowList(
          slots.size() + items.size() > Budget.MAX_LIST ? Long.MAX_VALUE : items.size(),
          list.guard() == null ? 0 : 3);
      for (Slot item : items) {
        slots.add(
            list.hole()
                ? item
                : item.hole()
                    ? item.under(list.guard()).orAt(list.site())
                    : item.under(list.guard()));
      }
    }
    return new Items(slots, null);
  }

  public static Items guarded(Items list, Condition condition, Budget budget) {
    budget.allowList(list.slots().size(), 2);
    List<Slot> slots = new ArrayList<>();
    for (Slot slot : list.slots()) {
      slots.add(slot.under(condition));
    }
    return new Items(slots, list.literal());
  }
}
