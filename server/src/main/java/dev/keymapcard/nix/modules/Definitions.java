package dev.keymapcard.nix.modules;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.eval.WatchedItem;
import java.util.ArrayList;
import java.util.List;

/**
 * Takes {@code mkIf}, {@code mkMerge}, priorities and orders off definitions, and picks the
 * winners.
 */
public final class Definitions {
  /** When the condition of an {@code mkIf} is looked at. */
  enum Conditions {
    NOW,
    /** Now, but a text with an undecided interpolation stays one definition. */
    NOW_FOR_TEXTS,
    LATER
  }

  private Definitions() {}

  /** All that may be in a list; a hole, if even that cannot be told. */
  public static List<Slot> items(Value list, Budget budget) {
    Value possible = Thunk.of(() -> new Items(Items.possible(list, budget), null)).force();
    return possible instanceof Items items
        ? items.slots()
        : List.of(Slot.hole((Unknown) possible, null));
  }

  /** Adds the plain definitions inside one. */
  static void unfold(Definition wrapped, Conditions when, Library library, List<Definition> out) {
    Definition definition = when != Conditions.LATER ? wrapped.decided().orElse(null) : wrapped;
    if (definition == null) {
      return;
    }
    if (definition.slot().value() instanceof WatchedItem item && item.isPlainSet()) {
      out.add(definition);
      return;
    }
    Value value = definition.value();
    Unknown.Choice choice =
        value instanceof Unknown unknown
                && !definition.slot().hole()
                && !(when == Conditions.NOW_FOR_TEXTS && unknown.making() != null)
            ? unknown.choice()
            : null;
    String wrapper =
        value instanceof Attrs set && set.slots().containsKey("_type") ? set.text("_type") : "";
    if (choice == null && !List.of("if", "merge", "override", "order").contains(wrapper)) {
      boolean deadBranch =
          value instanceof Unknown unknown
              && unknown.kind() == Unknown.Kind.THROWN
              && Condition.doubt(definition.slot().guard()) != null;
      if (!deadBranch) {
        out.add(definition);
      }
      return;
    }
    Budget budget = library.evaluator().budget();
    budget.spend(8);
    budget.descend();
    try {
      for (Definition inner :
          choice != null
              ? branches(definition, choice)
              : unwrap(definition, wrapper, (Attrs) value, library)) {
        unfold(inner, when, library, out);
      }
    } finally {
      budget.ascend();
    }
  }

  private static List<Definition> branches(Definition definition, Unknown.Choice choice) {
    return List.of(
        definition.with(definition.slot().holding(choice.taken(true)).under(choice.condition())),
        definition.with(
            definition.slot().holding(choice.taken(false)).under(choice.condition().opposite())));
  }

  private static List<Definition> unwrap(
      Definition definition, String wrapper, Attrs set, Library library) {
    Slot slot = definition.slot();
    if (wrapper.equals("merge")) {
      List<Definition> parts = new ArrayList<>();
      for (Slot part : items(set.get("contents", Items.EMPTY), library.evaluator().budget())) {
        parts.add(
            definition.with(
                new Slot(
                    part.value(),
                    slot.site(),
                    slot.name(),
                    Condition.both(slot.guard(), part.guard()),
                    part.hole())));
      }
      return parts;
    }
    Slot content = slot.holding(set.get("content", Value.Null.NULL));
    if (wrapper.equals("if")) {
      Site call = set.origin();
      Value condition = set.get("condition", Value.Bool.TRUE);
      Witness witness = library.witness();
      return List.of(
          new Definition(
              content,
              new Definition.Pending(
                  witness == null ? condition : witness.ofCondition(condition),
                  call == null ? null : call.firstArgument(),
                  definition.pending()),
              definition.priority(),
              definition.order(),
              definition.depth()));
    }
    int number =
        set.known("priority") instanceof Value.Int given
            ? (int) given.value()
            : Definition.NORMAL_PRIORITY;
    return List.of(
        wrapper.equals("order")
            ? new Definition(
                content, definition.pending(), definition.priority(), number, definition.depth())
            : new Definition(
                content, definition.pending(), number, definition.order(), definition.depth()));
  }

  /**
   * The definitions that count, in order. One that a conditional one would override is conditional
   * too.
   */
  static List<Definition> winners(List<Definition> decided) {
    if (decided.size() < 2) {
      return decided;
    }
    int best = bestCertainPriority(decided);
    List<Definition> winners = new ArrayList<>();
    List<Definition> threats = new ArrayList<>();
    for (Definition definition : decided) {
      if (definition.priority() < best && threats.size() < 8) {
        threats.add(definition);
      }
    }
    for (Definition definition : decided) {
      Slot slot = definition.slot();
      for (Definition threat : threats) {
        slot =
            threat.priority() < definition.priority()
                ? slot.under(requireNonNull(threat.slot().guard()).opposite())
                : slot;
      }
      if (definition.priority() <= best) {
        winners.add(definition.with(slot));
      }
    }
    winners.sort((a, b) -> Integer.compare(a.order(), b.order()));
    return winners;
  }

  static int bestCertainPriority(List<Definition> decided) {
    int best = Integer.MAX_VALUE;
    for (Definition definition : decided) {
      best =
          Condition.doubt(definition.slot().guard()) == null
              ? Math.min(best, definition.priority())
              : best;
    }
    return best;
  }
}
