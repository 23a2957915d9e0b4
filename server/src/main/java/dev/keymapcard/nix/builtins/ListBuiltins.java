package dev.keymapcard.nix.builtins;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Operators;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * Builtins on lists. Those that treat each item alone keep its site and guard, and pass over holes.
 */
final class ListBuiltins implements Primitive.Body {
  static final String NAMES =
      "map:2 filter:2 concatLists:1 concatMap:2 length:1 head:1 tail:1 elemAt:2 elem:2 genList:2 foldl':3 all:2 any:2 "
          + "sort:2 partition:2 groupBy:2 genericClosure:1 flatten:1 optionals:2 reverseList:1 unique:1";

  @Override
  public Value run(Call call) {
    return switch (call.name()) {
      case "map" -> map(call);
      case "filter" -> filter(call, Value.Bool.TRUE);
      case "concatLists" -> Items.concatenate(call.possibleList(0), call.budget());
      case "concatMap" -> Items.concatenate(map(call).slots(), call.budget());
      case "length" -> new Value.Int(call.exactList(0).size());
      case "head" -> item(call.lazy(0), 0);
      case "elemAt" -> item(call.lazy(0), call.integer(1));
      case "tail" -> tail(call);
      case "elem" ->
          search(
              call,
              item -> Value.Bool.of(call.evaluator().operators().same(call.lazy(0), item)),
              Value.Bool.TRUE);
      case "any" -> search(call, call::invoke, Value.Bool.TRUE);
      case "all" -> search(call, call::invoke, Value.Bool.FALSE);
      case "genList" -> generate(call);
      case "foldl'" -> fold(call);
      case "sort" -> new Items(sort(call.possibleList(1), call), null);
      case "partition" ->
          Attrs.of(
              Map.of(
                  "right", filter(call, Value.Bool.TRUE), "wrong", filter(call, Value.Bool.FALSE)));
      case "groupBy" -> group(call);
      case "genericClosure" -> closure(call);
      case "flatten" ->
          new Items(flatten(Slot.of(call.lazy(0)), new ArrayList<>(), call.budget()), null);
      case "optionals" -> optionals(call);
      case "unique" -> unique(call);
      default -> reverse(call);
    };
  }

  private static Value optionals(Call call) {
    Value truth = Expect.condition(call.lazy(0));
    Span text = call.site() == null ? null : call.site().firstArgument();
    if (truth instanceof Unknown unknown) {
      return Unknown.either(new Condition(text, unknown, false, null), call.lazy(1), Items.EMPTY);
    }
    if (truth == Value.Bool.FALSE) {
      return Items.EMPTY;
    }
    return call.lazy(1).force() instanceof Items items
        ? Items.guarded(items, new Condition(text, null, false, null), call.budget())
        : call.lazy(1);
  }

  private static Items map(Call call) {
    List<Slot> items = call.possibleList(1);
    call.budget().allowList(items.size(), 3);
    List<Slot> slots = new ArrayList<>(items.size());
    for (Slot item : items) {
      slots.add(item.holding(call.invokeLater(item, item.value())).orAt(call.site()));
    }
    return new Items(slots, null);
  }

  private static Items filter(Call call, Value.Bool wanted) {
    List<Slot> slots = new ArrayList<>();
    for (Slot item : call.possibleList(1)) {
      Value truth = item.hole() ? wanted : call.invoke(item.value());
      if (truth == wanted) {
        slots.add(item);
      } else if (truth instanceof Unknown unknown && !unknown.failed()) {
        slots.add(
            item.under(new Condition(unknown.where(), unknown, wanted == Value.Bool.FALSE, null)));
      } else if (!(truth instanceof Value.Bool)) {
        slots.add(
            Slot.hole(Stuck.expected("a Boolean", truth).cause(), item.site()).under(item.guard()));
      }
    }
    return new Items(slots, null);
  }

  private static List<Slot> flatten(Slot item, List<Slot> out, Budget budget) {
    Value value = item.value().force();
    Unknown.Choice choice =
        value instanceof Unknown unknown && !item.hole() ? unknown.choice() : null;
    budget.allowList(out.size() >= Budget.MAX_LIST ? Long.MAX_VALUE : 1, 2);
    budget.descend();
    try {
      if (choice != null) {
        flatten(item.holding(choice.whenTrue()).under(choice.condition()), out, budget);
        flatten(item.holding(choice.whenFalse()).under(choice.condition().opposite()), out, budget);
      } else if (value instanceof Items list) {
        for (Slot inner : list.slots()) {
          flatten(inner.under(item.guard()), out, budget);
        }
      } else {
        out.add(
            value instanceof Unknown unknown && !item.hole()
                ? Slot.hole(unknown, item.site()).under(item.guard())
                : item);
      }
    } finally {
      budget.ascend();
    }
    return out;
  }

  private static Value item(Value list, long index) {
    List<Slot> items = Items.exact(list);
    if (index < 0 || index >= items.size()) {
      throw Stuck.error(
          "index " + index + " is outside a list of " + Wording.count(items.size(), "item"));
    }
    return items.get((int) index).value();
  }

  private static Value tail(Call call) {
    List<Slot> items = call.exactList(0);
    if (items.isEmpty()) {
      throw Stuck.error("an empty list has no tail");
    }
    call.budget().allowList(items.size(), 0);
    return new Items(List.copyOf(items.subList(1, items.size())), null);
  }

  private static Value reverse(Call call) {
    List<Slot> slots = new ArrayList<>(call.possibleList(0));
    call.budget().allowList(slots.size(), 0);
    Collections.reverse(slots);
    return new Items(slots, null);
  }

  /** Items that cannot be told to be equal all stay. */
  private static Value unique(Call call) {
    List<Slot> slots = new ArrayList<>();
    for (Slot item : call.possibleList(0)) {
      if (slots.stream()
          .noneMatch(
              kept ->
                  kept.doubt() == null
                      && Thunk.of(
                                  () ->
                                      Value.Bool.of(
                                          call.evaluator()
                                              .operators()
                                              .same(kept.value(), item.value())))
                              .force()
                          == Value.Bool.TRUE)) {
        call.budget().spend(1);
        slots.add(item);
      }
    }
    return new Items(slots, null);
  }

  /**
   * One certain item whose test gives {@code decisive} settles it, whatever the unknown ones are.
   */
  private static Value search(Call call, UnaryOperator<Value> test, Value.Bool decisive) {
    Unknown doubt = null;
    for (Slot item : call.possibleList(1)) {
      Value truth =
          Expect.condition(item.hole() ? item.value() : Thunk.of(() -> test.apply(item.value())));
      if (truth == decisive && item.doubt() == null) {
        return decisive;
      }
      doubt =
          doubt != null
              ? doubt
              : truth instanceof Unknown unknown
                  ? unknown
                  : truth == decisive ? item.doubt() : null;
    }
    return doubt != null ? doubt.derived() : Operators.not(decisive);
  }

  private static Value generate(Call call) {
    long length = call.integer(1);
    if (length < 0) {
      throw Stuck.error("cannot make a list of " + length + " items");
    }
    call.budget().allowList(length, 4);
    List<Slot> slots = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      slots.add(
          Slot.of(
              call.evaluator().applyLater(call.lazy(0), List.of(new Value.Int(i)), call.site())));
    }
    return new Items(slots, null);
  }

  private static Value fold(Call call) {
    Value result = call.lazy(1);
    for (Slot item : call.exactList(2)) {
      result = call.invokeLater(item, result, item.value()).force();
      if (result instanceof Unknown unknown && unknown.failed()) {
        break;
      }
    }
    return result;
  }

  /** A stable merge sort, which unlike Java's own accepts any comparison. */
  private static List<Slot> sort(List<Slot> items, Call call) {
    if (items.size() < 2) {
      return items;
    }
    Deque<Slot> left = new ArrayDeque<>(sort(items.subList(0, items.size() / 2), call));
    Deque<Slot> right = new ArrayDeque<>(sort(items.subList(items.size() / 2, items.size()), call));
    List<Slot> merged = new ArrayList<>();
    while (!left.isEmpty() && !right.isEmpty()) {
      boolean rightFirst =
          !right.getFirst().hole()
              && (left.getFirst().hole()
                  || Expect.truth(call.invoke(right.getFirst().value(), left.getFirst().value())));
      merged.add((rightFirst ? right : left).removeFirst());
    }
    merged.addAll(left);
    merged.addAll(right);
    return merged;
  }

  private static Value group(Call call) {
    Map<String, Items> groups = new HashMap<>();
    for (Slot item : call.possibleList(1)) {
      String name = Expect.string(item.hole() ? item.value() : call.invoke(item.value()));
      groups.computeIfAbsent(name, unused -> new Items(new ArrayList<>(), null)).slots().add(item);
    }
    return Attrs.of(groups);
  }

  private static Value closure(Call call) {
    Attrs arguments = call.possibleSet(0);
    Operators operators = call.evaluator().operators();
    Deque<Slot> pending = new ArrayDeque<>(Items.exact(Expect.attribute(arguments, "startSet")));
    Set<Value> seen =
        new TreeSet<>((a, b) -> operators.same(a, b) ? 0 : operators.less(a, b) ? -1 : 1);
    List<Slot> found = new ArrayList<>();
    while (!pending.isEmpty()) {
      Slot item = pending.removeFirst();
      if (seen.add(
          Expect.known(Expect.attribute(Attrs.possible(item.value(), call.budget()), "key")))) {
        found.add(item);
        List<Slot> more =
            Items.exact(
                call.evaluator()
                    .apply(
                        Expect.attribute(arguments, "operator"),
                        List.of(item.value()),
                        call.site()));
        call.budget().allowList(more.size(), 1);
        pending.addAll(more);
      }
    }
    return new Items(found, null);
  }
}
