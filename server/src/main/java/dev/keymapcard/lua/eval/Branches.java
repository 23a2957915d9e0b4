package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The conditions in force, and the values that depend on conditions. */
public final class Branches {
  private static final int MAX_DEPTH = 8;

  private final Budget budget;
  private Conditions current = Conditions.NONE;

  Branches(Budget budget) {
    this.budget = budget;
  }

  public Conditions current() {
    return current;
  }

  public void moveTo(Conditions conditions) {
    current = conditions;
  }

  /** Does something under a further condition, unless that is false. */
  public void under(Condition condition, Runnable action) {
    if (!current.decide(condition).isFalse()) {
      assuming(
          condition,
          () -> {
            action.run();
            return NIL;
          });
    }
  }

  <T> T assuming(Condition condition, Supplier<T> action) {
    Conditions before = current;
    current = before.and(condition);
    T result = action.get();
    current = before;
    return result;
  }

  /** The value, as far as the conditions in force choose between its cases. */
  public Value settle(Value value) {
    Value settled = value;
    while (settled instanceof Value.Either either) {
      Condition condition = current.decide(either.condition());
      if (condition.subject() != null) {
        break;
      }
      settled = condition.isTrue() ? either.then() : either.otherwise();
    }
    return settled;
  }

  /** Does something with each case of a value but nil, under the condition of that case. */
  public void each(Value value, Consumer<Value> action) {
    map(
        value,
        one -> {
          if (!one.isNil()) {
            action.accept(one);
          }
          return NIL;
        });
  }

  Value map(Value value, UnaryOperator<Value> operation) {
    Value settled = settle(value);
    if (!(settled instanceof Value.Either either)) {
      return operation.apply(settled);
    }
    return choose(
        either.condition(),
        () -> map(either.then(), operation),
        () -> map(either.otherwise(), operation));
  }

  Value choose(Condition condition, Supplier<Value> then, Supplier<Value> otherwise) {
    Condition decided = current.decide(condition);
    if (decided.subject() == null) {
      return decided.isTrue() ? then.get() : otherwise.get();
    }
    budget.descend();
    Value chosen =
        either(condition, assuming(condition, then), assuming(condition.not(), otherwise));
    budget.ascend();
    return chosen;
  }

  /** What a variable that was made under {@code born} holds once it is assigned here. */
  Value assigned(Conditions born, Value value, Value old) {
    return when(current.beyond(born), value, old);
  }

  static Value when(List<Condition> conditions, Value value, Value otherwise) {
    Value result = value;
    for (int i = conditions.size() - 1; i >= 0; i--) {
      result = either(conditions.get(i), result, otherwise);
    }
    return result;
  }

  static Value either(Condition condition, Value then, Value otherwise) {
    Value yes = given(condition, then);
    Value no = given(condition.not(), otherwise);
    if (Operators.same(yes, no)) {
      return yes;
    }
    int depth = 1 + Math.max(depth(yes), depth(no));
    return depth > MAX_DEPTH
        ? Unknown.opaque(condition.text())
        : new Value.Either(condition, yes, no, depth);
  }

  private static Value given(Condition condition, Value value) {
    if (value instanceof Value.Either either && either.condition().sharesSubject(condition)) {
      return either.condition().negated() == condition.negated()
          ? either.then()
          : either.otherwise();
    }
    return value;
  }

  private static int depth(Value value) {
    return value instanceof Value.Either either ? either.depth() : 0;
  }

  /** Whether a value is neither nil nor false. */
  public Condition truth(Value value) {
    Value settled = settle(value);
    if (settled instanceof Unknown unknown) {
      return Library.isPresent(unknown)
          ? Condition.TRUE
          : current.decide(new Condition(unknown, unknown.name(), false));
    }
    if (!(settled instanceof Value.Either either)) {
      return settled.isNil() || settled == Value.Bool.FALSE ? Condition.FALSE : Condition.TRUE;
    }
    budget.spend(1);
    Condition choice = either.condition();
    Condition yes = assuming(choice, () -> truth(either.then()));
    Condition no = assuming(choice.not(), () -> truth(either.otherwise()));
    if (yes.sharesSubject(no) && yes.negated() == no.negated()) {
      return yes;
    }
    if (yes.subject() == null && no.subject() == null) {
      return yes.isTrue() ? choice : choice.not();
    }
    return current.decide(new Condition(either, describe(choice, yes, no), false));
  }

  private static String describe(Condition choice, Condition yes, Condition no) {
    String text;
    if (yes.subject() == null) {
      text =
          yes.isTrue()
              ? words(choice) + " or " + words(no)
              : words(choice.not()) + " and " + words(no);
    } else {
      text =
          no.isTrue()
              ? words(choice.not()) + " or " + words(yes)
              : words(choice) + " and " + words(yes) + (no.isFalse() ? "" : " or " + words(no));
    }
    return text.length() > 300 ? text.substring(0, 300) + "…" : text;
  }

  private static String words(Condition condition) {
    return condition.negated() ? "not (" + condition.text() + ")" : condition.text();
  }

  /** True or false, as the condition is. */
  public static Value asValue(Condition condition) {
    return condition.subject() == null
        ? Value.of(condition.isTrue())
        : either(condition, Value.Bool.TRUE, Value.Bool.FALSE);
  }
}
