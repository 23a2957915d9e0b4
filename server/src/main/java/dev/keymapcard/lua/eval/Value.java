package dev.keymapcard.lua.eval;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What an expression is, as far as that can be told without running it. */
public sealed interface Value
    permits Value.Nil,
        Value.Bool,
        Value.Num,
        Value.Str,
        Value.Either,
        Value.Builtin,
        Value.Rows,
        Table,
        Closure,
        Unknown {

  /** Lua's {@code nil}. */
  enum Nil implements Value {
    NIL
  }

  /** Lua's {@code true} and {@code false}. */
  enum Bool implements Value {
    FALSE,
    TRUE
  }

  record Num(double value) implements Value {}

  /**
   * A string, with a gap for each part that is unknown.
   *
   * @param anchor its literal, or the one that tells most of those that it was built from
   * @param literal whether the anchor is the whole string
   * @param cause what its first gap stands for
   */
  record Str(String text, @Nullable Place anchor, boolean literal, @Nullable Unknown cause)
      implements Value {
    public boolean isWhole() {
      return cause == null;
    }
  }

  /** One value if an undecided condition holds, and another if it does not. */
  record Either(Condition condition, Value then, Value otherwise, int depth) implements Value {}

  /** A function that is written in Java. */
  record Builtin(Function<List<Value>, List<Value>> body) implements Value {}

  /** An iterator, as all that it will yield. A row whose last value is nil is skipped. */
  record Rows(List<List<Value>> rows) implements Value {}

  static Value of(boolean truth) {
    return truth ? Bool.TRUE : Bool.FALSE;
  }

  static Value of(double number) {
    return new Num(number);
  }

  static Str of(String text) {
    return new Str(text, null, false, null);
  }

  /** An argument or a result; those past the end are nil. */
  static Value at(List<Value> values, int index) {
    return index < values.size() ? values.get(index) : Nil.NIL;
  }

  /** The text of a string that is known in full. */
  default Optional<String> string() {
    return this instanceof Str str && str.isWhole() ? Optional.of(str.text()) : Optional.empty();
  }

  default boolean isNil() {
    return this instanceof Nil;
  }

  /** Whether it is unknown, in whole or in part. What a table holds does not count. */
  default boolean isVague() {
    return this instanceof Unknown
        || this instanceof Either
        || (this instanceof Str str && !str.isWhole());
  }
}
