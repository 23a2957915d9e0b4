package dev.keymapcard.lua.eval;

import java.util.ArrayList;
import java.util.List;

/** The undecided conditions under which some code runs, the outermost first. */
public record Conditions(List<Condition> all) {
  public static final Conditions NONE = new Conditions(List.of());

  /** Past this many, the innermost are folded into one. */
  private static final int MAX = 24;

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public Conditions and(Condition more) {
    if (decide(more).isTrue()) {
      return this;
    }
    List<Condition> longer = new ArrayList<>(all);
    if (longer.size() == MAX) {
      longer.set(MAX - 1, Condition.opaque("further conditions"));
    } else {
      longer.add(more);
    }
    return new Conditions(longer);
  }

  /** True or false if these settle the condition, or else the condition itself. */
  public Condition decide(Condition condition) {
    for (Condition known : all) {
      if (known.sharesSubject(condition)) {
        return known.negated() == condition.negated() ? Condition.TRUE : Condition.FALSE;
      }
    }
    return condition;
  }

  /** Those of these that the others do not already make sure of. */
  public List<Condition> beyond(Conditions others) {
    if (all.isEmpty()) {
      return all;
    }
    List<Condition> extra = new ArrayList<>();
    for (Condition condition : all) {
      if (!others.decide(condition).isTrue()) {
        extra.add(condition);
      }
    }
    return extra;
  }
}
