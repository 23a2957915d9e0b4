package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts strings and paths together, and turns other values into strings. */
public final class Strings {
  /** Which values may become strings. */
  public enum Coercion {
    /** In an interpolation: strings, paths, and sets that say how. */
    STRICT,
    /** For {@code toString}: numbers, Booleans, null and lists too. */
    LENIENT
  }

  private final Evaluator evaluator;

  Strings(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  Value interpolate(Expr.Interpolation string, Scope scope) {
    List<Value> parts = new ArrayList<>();
    for (Expr part : string.parts()) {
      parts.add(
          part instanceof Expr.Text text
              ? Value.Str.of(text.bytes())
              : evaluator.evaluate(part, scope));
    }
    // "${key}" is the very string that key is, with its literal.
    return parts.size() == 1 && parts.get(0) instanceof Value.Str
        ? parts.get(0)
        : join(parts, scope.isUsers() ? string : null);
  }

  /**
   * Joins forced values. One choice among them gives a choice of strings; other unknowns a sketch.
   */
  public Value join(List<Value> parts) {
    return join(parts, null);
  }

  private Value join(List<Value> parts, Expr.@Nullable Interpolation written) {
    StringBuilder text = new StringBuilder();
    Span ingredient = null;
    List<Integer> unknowns = new ArrayList<>(0);
    Unknown cause = null;
    for (int i = 0; i < parts.size(); i++) {
      Value part = parts.get(i);
      try {
        text.append(coerce(part, Coercion.STRICT));
        if (part instanceof Value.Str string
            && (string.literal() != null || string.ingredient() != null)) {
          ingredient = string.literal() != null ? string.literal() : string.ingredient();
        }
      } catch (Stuck stuck) {
        if (stuck.cause().failed()) {
          throw stuck;
        }
        unknowns.add(i);
        cause = cause == null ? stuck.cause() : cause;
        text.append(
            part instanceof Unknown inner && !inner.sketch().isEmpty()
                ? Bytes.of(inner.sketch())
                : "${" + Bytes.of(stuck.cause().name()) + "}");
      }
      if (text.length() > Budget.MAX_STRING) {
        break;
      }
    }
    evaluator.budget().allowString(text.length());
    if (cause == null) {
      return new Value.Str(text.toString(), null, ingredient, new Making.Joined(parts, written));
    }
    if (unknowns.size() == 1
        && parts.get(unknowns.get(0)) instanceof Unknown only
        && only.choice() != null) {
      return only.lift(
              evaluator.budget(),
              branch -> {
                List<Value> decided = new ArrayList<>(parts);
                decided.set(unknowns.get(0), branch);
                return join(decided, written);
              })
          .madeOf(new Making.Joined(parts, written));
    }
    return cause.withSketch(Bytes.toText(text.toString()), new Making.Joined(parts, written));
  }

  Value add(Value left, Value right) {
    return left instanceof Value.FilePath path
        ? new Value.FilePath(normalize(path.bytes() + coerce(right, Coercion.STRICT)))
        : join(List.of(left, right));
  }

  Value path(Expr.PathLiteral path, Scope scope) {
    if (path.start().startsWith("~")) {
      return Unknown.opaque(path.start());
    }
    StringBuilder text =
        new StringBuilder(path.start().startsWith("/") ? "" : scope.file.folder() + "/")
            .append(path.start());
    for (Expr part : path.parts()) {
      text.append(coerce(evaluator.evaluate(part, scope), Coercion.STRICT));
    }
    return new Value.FilePath(normalize(text.toString()));
  }

  String normalize(String path) {
    evaluator.budget().allowString(4L * path.length());
    Deque<String> names = new ArrayDeque<>();
    for (String name : path.split("/", -1)) {
      if (name.equals("..")) {
        names.pollLast();
      } else if (!name.isEmpty() && !name.equals(".")) {
        names.addLast(name);
      }
    }
    return "/" + String.join("/", names);
  }

  /** A path stays the path it is: there is no store to copy it to. */
  public String coerce(Value lazy, Coercion coercion) {
    Value value = lazy.force();
    if (value instanceof Value.Str string) {
      return string.bytes();
    }
    if (value instanceof Value.FilePath path) {
      return path.bytes();
    }
    evaluator.budget().descend();
    try {
      if (value instanceof Attrs set && set.slots().containsKey("__toString")) {
        return coerce(evaluator.apply(set.get("__toString", set), List.of(set), null), coercion);
      }
      if (value instanceof Attrs set && set.has("outPath") != Value.Bool.FALSE) {
        return coerce(set.get("outPath", set), coercion);
      }
      if (coercion == Coercion.LENIENT) {
        return leniently(value);
      }
    } finally {
      evaluator.budget().ascend();
    }
    throw Stuck.expected("a string", value);
  }

  private String leniently(Value value) {
    if (value instanceof Value.Int number) {
      return Long.toString(number.value());
    }
    if (value instanceof Value.Real number) {
      return Double.isFinite(number.value())
          ? new BigDecimal(number.value()).setScale(6, RoundingMode.HALF_EVEN).toPlainString()
          : "inf";
    }
    if (value instanceof Value.Bool || value instanceof Value.Null) {
      return value == Value.Bool.TRUE ? "1" : "";
    }
    if (!(value instanceof Items)) {
      throw Stuck.expected("a value that can be a string", value);
    }
    StringBuilder text = new StringBuilder();
    List<Slot> items = Items.exact(value);
    for (int i = 0; i < items.size(); i++) {
      Value item = items.get(i).value().force();
      String part = coerce(item, Coercion.LENIENT);
      evaluator
          .budget()
          .allowString(text.length() > Budget.MAX_STRING ? text.length() : part.length() + 24L);
      text.append(part)
          .append(
              i + 1 == items.size() || (item instanceof Items inner && inner.slots().isEmpty())
                  ? ""
                  : " ");
    }
    return text.toString();
  }
}
