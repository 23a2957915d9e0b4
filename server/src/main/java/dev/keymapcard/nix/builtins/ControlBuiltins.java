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
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Operator;
import dev.keymapcard.text.Display;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Builtins on types, numbers, errors and the order of evaluation. Traces print nothing. */
final class ControlBuiltins implements Primitive.Body {
  static final String NAMES =
      "typeOf:1 isAttrs:1 isList:1 isString:1 isInt:1 isFloat:1 isBool:1 isNull:1 isPath:1 isFunction:1 "
          + "add:2 sub:2 mul:2 div:2 lessThan:2 bitAnd:2 bitOr:2 bitXor:2 floor:1 ceil:1 "
          + "throw:1 abort:1 tryEval:1 seq:2 deepSeq:2 trace:2 traceVerbose:2 warn:2 addErrorContext:2 break:1";

  @Override
  public Value run(Call call) {
    return switch (call.name()) {
      case "typeOf" -> Value.Str.of(type(call.lazy(0), call.evaluator().budget()));
      case "isAttrs" -> is(call, "set");
      case "isFunction" -> is(call, "lambda");
      case "isList", "isString", "isInt", "isFloat", "isBool", "isNull", "isPath" ->
          is(call, call.name().substring(2).toLowerCase(Locale.ROOT));
      case "add" -> Operators.arithmetic(Operator.ADD, call.value(0), call.value(1));
      case "sub" -> Operators.arithmetic(Operator.SUBTRACT, call.value(0), call.value(1));
      case "mul" -> Operators.arithmetic(Operator.MULTIPLY, call.value(0), call.value(1));
      case "div" -> Operators.arithmetic(Operator.DIVIDE, call.value(0), call.value(1));
      case "lessThan" ->
          Value.Bool.of(call.evaluator().operators().less(call.lazy(0), call.lazy(1)));
      case "bitAnd" -> new Value.Int(call.integer(0) & call.integer(1));
      case "bitOr" -> new Value.Int(call.integer(0) | call.integer(1));
      case "bitXor" -> new Value.Int(call.integer(0) ^ call.integer(1));
      case "floor", "ceil" -> round(call);
      case "throw" -> new Unknown(Unknown.Kind.THROWN, message(call));
      case "abort" -> Unknown.error("evaluation was aborted: " + message(call));
      case "tryEval" -> attempt(call.lazy(0).force());
      case "seq", "trace", "warn" ->
          failure(call.lazy(0).force()) instanceof Unknown error ? error : call.lazy(1);
      case "deepSeq" -> {
        forceDeeply(
            call.lazy(0), Collections.newSetFromMap(new IdentityHashMap<>()), call.budget());
        yield call.lazy(1);
      }
      default -> call.lazy(call.arguments().size() - 1);
    };
  }

  /** A string with an unknown part is still known to be a string. */
  /**
   * The type of a value, which is also known for a string with gaps and for a choice of one type.
   */
  private static String type(Value lazy, Budget budget) {
    Value value = lazy.force();
    if (!(value instanceof Unknown unknown)) {
      return Value.typeOf(value);
    }
    if (!unknown.sketch().isEmpty()) {
      return "string";
    }
    List<String> types = typesOfBranches(unknown, budget);
    if (types.isEmpty() || !types.get(0).equals(types.get(1))) {
      throw new Stuck(unknown.derived());
    }
    return types.get(0);
  }

  /** None unless it is a choice. A branch that fails only makes the type unknown. */
  private static List<String> typesOfBranches(Unknown unknown, Budget budget) {
    Unknown.Choice choice = unknown.choice();
    if (choice == null) {
      return List.of();
    }
    budget.spend(4);
    budget.descend();
    try {
      return List.of(type(choice.whenTrue(), budget), type(choice.whenFalse(), budget));
    } catch (Stuck stuck) {
      return List.of();
    } finally {
      budget.ascend();
    }
  }

  private static Value is(Call call, String type) {
    Budget budget = call.evaluator().budget();
    if (call.lazy(0).force() instanceof Unknown unknown && unknown.choice() != null) {
      Condition condition = unknown.choice().condition();
      List<Value.Bool> fits =
          typesOfBranches(unknown, budget).stream()
              .map(found -> Value.Bool.of(found.equals(type)))
              .toList();
      return fits.isEmpty()
          ? unknown.derived()
          : fits.get(0) == fits.get(1)
              ? fits.get(0)
              : Unknown.either(condition, fits.get(0), fits.get(1));
    }
    return Value.Bool.of(type(call.lazy(0), budget).equals(type));
  }

  private static Value round(Call call) {
    double number = Expect.number(call.lazy(0));
    return call.value(0) instanceof Value.Int
        ? call.value(0)
        : new Value.Int(
            (long) (call.name().equals("floor") ? Math.floor(number) : Math.ceil(number)));
  }

  private static String message(Call call) {
    Value text = call.evaluator().strings().join(List.of(call.lazy(0).force()));
    return Display.shorten(
        Display.oneLine(
            text instanceof Unknown unknown ? unknown.sketch() : ((Value.Str) text).text()),
        300);
  }

  /** The error that a forced value is; a list counts if making it met one. Else the value. */
  private static Value failure(Value value) {
    Value suspect = value instanceof Items items && items.doubt() != null ? items.doubt() : value;
    return suspect instanceof Unknown unknown && unknown.failed() ? unknown : Value.Null.NULL;
  }

  private static Value attempt(Value value) {
    if (failure(value) instanceof Unknown error) {
      return error.kind() == Unknown.Kind.THROWN
          ? Attrs.of(Map.of("success", Value.Bool.FALSE, "value", Value.Bool.FALSE))
          : error;
    }
    return Attrs.of(
        Map.of(
            "success",
            value instanceof Unknown unknown ? unknown.derived() : Value.Bool.TRUE,
            "value",
            value));
  }

  private static void forceDeeply(Value lazy, Set<Value> seen, Budget budget) {
    Value value = lazy.force();
    if (value instanceof Unknown unknown && unknown.failed()) {
      throw new Stuck(unknown);
    }
    Collection<Slot> inner =
        value instanceof Items list
            ? list.slots()
            : value instanceof Attrs set ? set.slots().values() : List.of();
    if (!inner.isEmpty() && seen.add(value)) {
      budget.spend(inner.size());
      budget.descend();
      try {
        inner.forEach(slot -> forceDeeply(slot.value(), seen, budget));
      } finally {
        budget.ascend();
      }
    }
  }
}
