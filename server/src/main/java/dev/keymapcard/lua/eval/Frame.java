package dev.keymapcard.lua.eval;

import java.util.ArrayList;
import java.util.List;

/** One run of a function or a chunk. */
final class Frame {
  /** A {@code return} that was reached, perhaps only under conditions. */
  record Exit(Conditions conditions, List<Value> values) {}

  final Interpreter lua;
  final Chunk chunk;
  final List<Value> varargs;
  final List<Exit> exits = new ArrayList<>();
  Scope scope;

  Frame(Interpreter lua, Chunk chunk, Scope scope, List<Value> varargs) {
    this.lua = lua;
    this.chunk = chunk;
    this.scope = scope;
    this.varargs = varargs;
  }

  void declare(String name, Value value) {
    scope = new Scope(name, value, lua.branches().current(), scope);
  }

  /** What the function returns, whichever exit it takes. */
  List<Value> results(Conditions entered) {
    List<Value> results = exits.isEmpty() ? List.of() : exits.get(exits.size() - 1).values();
    for (int i = exits.size() - 2; i >= 0; i--) {
      results = merged(exits.get(i).conditions().beyond(entered), exits.get(i).values(), results);
    }
    return results;
  }

  static List<Value> merged(List<Condition> conditions, List<Value> then, List<Value> otherwise) {
    List<Value> merged = new ArrayList<>();
    for (int i = 0; i < Math.max(then.size(), otherwise.size()); i++) {
      merged.add(Branches.when(conditions, Value.at(then, i), Value.at(otherwise, i)));
    }
    return merged;
  }
}
