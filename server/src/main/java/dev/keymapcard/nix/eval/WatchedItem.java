package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Expr;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * An item of a list in a file that is being edited. It notes whether anything has looked at its
 * value but a reader that asked {@link #quietly}. If nothing has, another expression can take its
 * place and change no other value.
 */
public final class WatchedItem implements Value {
  private final Evaluator evaluator;
  private final Expr expression;
  private final Scope scope;
  private final Value value;
  private boolean observed;

  WatchedItem(Evaluator evaluator, Expr expression, Scope scope) {
    this.evaluator = evaluator;
    this.expression = expression;
    this.scope = scope;
    this.value = evaluator.delay(expression, scope);
  }

  public Expr expression() {
    return expression;
  }

  public boolean isObserved() {
    return observed;
  }

  @Override
  public Value force() {
    observed = true;
    return value.force();
  }

  /** Reads the value unobserved, unless that reads a file, on which the whole config depends. */
  public <T> T quietly(Function<Value, T> reader) {
    long before = evaluator.imports().pathsRead();
    T result = reader.apply(value);
    observed |= evaluator.imports().pathsRead() != before;
    return result;
  }

  /** Whether it is a set, and none of those that {@code mkIf} and its kin make. */
  public boolean isPlainSet() {
    return quietly(lazy -> lazy.force() instanceof Attrs set && !set.slots().containsKey("_type"));
  }

  /** The item that another expression would be in this place. */
  public WatchedItem rewritten(Expr other) {
    return new WatchedItem(evaluator, other, scope);
  }

  public @Nullable Site site() {
    return scope.siteOf(expression);
  }
}
