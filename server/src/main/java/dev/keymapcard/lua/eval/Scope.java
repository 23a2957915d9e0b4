package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import org.jspecify.annotations.Nullable;

/** One local variable, and through it all those declared before. */
public final class Scope {
  public static final Scope EMPTY = new Scope("", NIL, Conditions.NONE, null);

  private final String name;
  private final @Nullable Scope outer;
  final Conditions born;
  Value value;

  Scope(String name, Value value, Conditions born, @Nullable Scope outer) {
    this.name = name;
    this.value = value;
    this.born = born;
    this.outer = outer;
  }

  @Nullable Scope find(String wanted) {
    Scope scope = this;
    while (scope != null && !scope.name.equals(wanted)) {
      scope = scope.outer;
    }
    return scope;
  }
}
