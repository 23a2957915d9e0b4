package dev.keymapcard.lua.eval;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Lua's operators, on operands that do not depend on a condition. */
final class Operators {
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d{1,20}\\.?\\d{0,20}|\\.\\d{1,20})([eE][-+]?\\d{1,3})?");

  private Operators() {}

  /** Whether two values are sure to be equal. */
  @SuppressWarnings("ReferenceEquality") // Tables and functions are equal only to themselves.
  static boolean same(Value left, Value right) {
    if (left instanceof Value.Num one && right instanceof Value.Num other) {
      return one.value() == other.value();
    }
    return left == right || (left.string().isPresent() && left.string().equals(right.string()));
  }

  static Value binary(String operator, Value left, Value right) {
    if (operator.equals("..")) {
      return Texts.joined(List.of(left, right));
    }
    if (operator.equals("==") && (same(left, right) || !(left.isVague() || right.isVague()))) {
      return Value.of(same(left, right));
    }
    if (left instanceof Unknown unknown && Texts.isScalar(right)) {
      return unknown.derive("", " " + operator + " " + Texts.sketch(right));
    }
    Optional<Double> one = number(left);
    Optional<Double> other = number(right);
    if (left.string().isPresent() && right.string().isPresent() && "<= >=".contains(operator)) {
      return numeric(operator, left.string().get().compareTo(right.string().get()), 0);
    }
    if (one.isPresent() && other.isPresent()) {
      return numeric(operator, one.get(), other.get());
    }
    return Unknown.from(
        Texts.sketch(left) + " " + operator + " " + Texts.sketch(right), List.of(left, right));
  }

  private static Value numeric(String operator, double left, double right) {
    return switch (operator) {
      case "+" -> Value.of(left + right);
      case "-" -> Value.of(left - right);
      case "*" -> Value.of(left * right);
      case "/" -> Value.of(left / right);
      case "%" -> Value.of(left - Math.floor(left / right) * right);
      case "^" -> Value.of(Math.pow(left, right));
      case "<" -> Value.of(left < right);
      case "<=" -> Value.of(left <= right);
      case ">" -> Value.of(left > right);
      case ">=" -> Value.of(left >= right);
      default -> Unknown.opaque(operator);
    };
  }

  static Value unary(String operator, Value operand) {
    if (operator.equals("-") && operand instanceof Value.Num num) {
      return Value.of(-num.value());
    }
    if (operator.equals("#") && operand instanceof Table table && table.isCertain()) {
      return Value.of(table.length());
    }
    if (operator.equals("#") && operand.string().isPresent()) {
      return Value.of(operand.string().get().getBytes(StandardCharsets.UTF_8).length);
    }
    return operand instanceof Unknown unknown
        ? unknown.derive(operator, "")
        : Unknown.from(operator + Texts.sketch(operand), List.of(operand));
  }

  /** A number, or a string that spells one in decimal. */
  static Optional<Double> number(Value value) {
    return value instanceof Value.Num num
        ? Optional.of(num.value())
        : value
            .string()
            .map(String::strip)
            .filter(text -> DECIMAL.matcher(text).matches())
            .map(Double::valueOf);
  }
}
