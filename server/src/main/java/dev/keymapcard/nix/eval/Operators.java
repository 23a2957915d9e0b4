package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.Operator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** The operators: logic, comparison, arithmetic, and joining. */
public final class Operators {
  private final Evaluator evaluator;

  Operators(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  Value evaluate(Expr.Binary binary, Scope scope) {
    Operator operator = binary.operator();
    Value left = evaluator.evaluate(binary.left(), scope);
    if (operator == Operator.AND || operator == Operator.OR || operator == Operator.IMPLIES) {
      return logic(
          operator == Operator.IMPLIES ? not(left) : Expect.condition(left),
          Value.Bool.of(operator != Operator.AND),
          binary.right(),
          scope);
    }
    if (operator == Operator.CONCAT) {
      Value right = evaluator.evaluate(binary.right(), scope);
      return Items.concatenate(
          List.of(
              Slot.at(left, scope.siteOf(binary.left())),
              Slot.at(right, scope.siteOf(binary.right()))),
          evaluator.budget());
    }
    if (left instanceof Unknown unknown && unknown.failed()) {
      return unknown;
    }
    return apply(operator, left, evaluator.evaluate(binary.right(), scope));
  }

  /** A side that is {@code decisive} settles the result, even when the other side is unknown. */
  private Value logic(Value left, Value.Bool decisive, Expr second, Scope scope) {
    if (left == decisive) {
      return decisive;
    }
    Value right = evaluator.evaluate(second, scope);
    if (!(left instanceof Unknown unknown)) {
      return Expect.condition(right);
    }
    return right == decisive ? decisive : right instanceof Value.Bool ? unknown : unknown.derived();
  }

  public static Value not(Value operand) {
    Value truth = Expect.condition(operand);
    return truth instanceof Unknown unknown
        ? unknown.derived()
        : Value.Bool.of(truth == Value.Bool.FALSE);
  }

  Value apply(Operator operator, Value left, Value right) {
    Budget budget = evaluator.budget();
    return switch (operator) {
      case UPDATE ->
          right instanceof Unknown broken && broken.kind() == Unknown.Kind.SYNTAX
              ? left
              : Attrs.possible(left, budget).update(Attrs.possible(right, budget), budget);
      case EQUAL -> Value.Bool.of(equal(left, right));
      case UNEQUAL -> Value.Bool.of(!equal(left, right));
      case LESS -> Value.Bool.of(less(left, right));
      case GREATER -> Value.Bool.of(less(right, left));
      case LESS_OR_EQUAL -> Value.Bool.of(!less(right, left));
      case GREATER_OR_EQUAL -> Value.Bool.of(!less(left, right));
      case ADD ->
          isNumber(left) ? arithmetic(operator, left, right) : evaluator.strings().add(left, right);
      default -> arithmetic(operator, left, right);
    };
  }

  private static boolean isNumber(Value value) {
    return value instanceof Value.Int || value instanceof Value.Real;
  }

  public static Value arithmetic(Operator operator, Value left, Value right) {
    double a = Expect.number(left);
    double b = Expect.number(right);
    if (operator == Operator.DIVIDE && b == 0) {
      throw Stuck.error("division by zero");
    }
    if (!(left instanceof Value.Int first && right instanceof Value.Int second)) {
      return new Value.Real(
          switch (operator) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            default -> a / b;
          });
    }
    try {
      return new Value.Int(
          switch (operator) {
            case ADD -> Math.addExact(first.value(), second.value());
            case SUBTRACT -> Math.subtractExact(first.value(), second.value());
            case MULTIPLY -> Math.multiplyExact(first.value(), second.value());
            default ->
                second.value() == -1
                    ? Math.negateExact(first.value())
                    : first.value() / second.value();
          });
    } catch (ArithmeticException overflow) {
      throw Stuck.error("integer overflow");
    }
  }

  public boolean less(Value first, Value second) {
    Value left = Expect.known(first);
    Value right = Expect.known(second);
    if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return a.value() < b.value();
    }
    if (isNumber(left) && isNumber(right)) {
      return Expect.number(left) < Expect.number(right);
    }
    if (left instanceof Value.Str a && right instanceof Value.Str b) {
      return compare(a.bytes(), b.bytes()) < 0;
    }
    if (left instanceof Value.FilePath a && right instanceof Value.FilePath b) {
      return compare(a.bytes(), b.bytes()) < 0;
    }
    if (!(left instanceof Items && right instanceof Items)) {
      throw Stuck.error(
          "cannot compare " + Value.describe(left) + " with " + Value.describe(right));
    }
    List<Slot> a = Items.exact(left);
    List<Slot> b = Items.exact(right);
    for (int i = 0; i < Math.min(a.size(), b.size()); i++) {
      if (!same(a.get(i).value(), b.get(i).value())) {
        return less(a.get(i).value(), b.get(i).value());
      }
    }
    return a.size() < b.size();
  }

  private int compare(String a, String b) {
    evaluator.budget().spend(Math.min(a.length(), b.length()) / 256);
    return a.compareTo(b);
  }

  /** Equality inside lists and sets, where a value, even a function, equals itself. */
  @SuppressWarnings("ReferenceEquality")
  public boolean same(Value left, Value right) {
    evaluator.budget().descend();
    try {
      return Expect.known(left) == Expect.known(right) || equal(left.force(), right.force());
    } finally {
      evaluator.budget().ascend();
    }
  }

  private boolean equal(Value first, Value second) {
    // A string with an unknown part in it is still no empty string, and no null.
    if (first instanceof Unknown string
        && isPartialString(string)
        && (second == Value.Null.NULL
            || (second instanceof Value.Str other && other.bytes().isEmpty()))) {
      return false;
    }
    Value left = Expect.known(first);
    Value right = Expect.known(second);
    if (left instanceof Value.Str a) {
      return right instanceof Value.Str b && compare(a.bytes(), b.bytes()) == 0;
    }
    if (left instanceof Value.Int a && right instanceof Value.Int b) {
      return a.value() == b.value();
    }
    if (isNumber(left)) {
      return isNumber(right) && Expect.number(left) == Expect.number(right);
    }
    if (left instanceof Value.FilePath a) {
      return right instanceof Value.FilePath b && a.bytes().equals(b.bytes());
    }
    if (left instanceof Items) {
      return right instanceof Items && sameSlots(Items.exact(left), Items.exact(right));
    }
    if (left instanceof Attrs a) {
      return right instanceof Attrs b && equalSets(a, b);
    }
    return (left instanceof Value.Bool || left instanceof Value.Null) && left.equals(right);
  }

  private static boolean isPartialString(Unknown value) {
    return !value.sketch().isEmpty() && !value.sketch().matches("\\$\\{[^}]*}");
  }

  private boolean equalSets(Attrs left, Attrs right) {
    if (left.text("type").equals("derivation")
        && right.text("type").equals("derivation")
        && left.slots().containsKey("outPath")
        && right.slots().containsKey("outPath")) {
      return same(left.get("outPath", left), right.get("outPath", right));
    }
    boolean same = Attrs.exact(left).slots().size() == Attrs.exact(right).slots().size();
    Iterator<Map.Entry<String, Slot>> others = right.slots().entrySet().iterator();
    for (Iterator<Map.Entry<String, Slot>> own = left.slots().entrySet().iterator();
        same && own.hasNext(); ) {
      Map.Entry<String, Slot> a = own.next();
      Map.Entry<String, Slot> b = others.next();
      same = a.getKey().equals(b.getKey()) && same(a.getValue().value(), b.getValue().value());
    }
    return same;
  }

  private boolean sameSlots(List<Slot> left, List<Slot> right) {
    boolean same = left.size() == right.size();
    for (int i = 0; same && i < left.size(); i++) {
      same = same(left.get(i).value(), right.get(i).value());
    }
    return same;
  }
}
