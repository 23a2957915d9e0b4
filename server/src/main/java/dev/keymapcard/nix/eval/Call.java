package dev.keymapcard.nix.eval;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A call of a primitive. Asking for an argument as a type that it lacks abandons the call. */
public record Call(Evaluator evaluator, String name, List<Value> arguments, @Nullable Site site) {
  public Value lazy(int index) {
    return arguments.get(index);
  }

  /** An argument, forced, which must be known. */
  public Value value(int index) {
    return Expect.known(lazy(index));
  }

  public String string(int index) {
    return Expect.string(lazy(index));
  }

  public long integer(int index) {
    return Expect.integer(lazy(index));
  }

  public List<Slot> exactList(int index) {
    return Items.exact(lazy(index));
  }

  public List<Slot> possibleList(int index) {
    return Items.possible(lazy(index), budget());
  }

  public Attrs possibleSet(int index) {
    return Attrs.possible(lazy(index), budget());
  }

  public Budget budget() {
    return evaluator.budget();
  }

  /** Calls the first argument now. */
  public Value invoke(Value... values) {
    return evaluator.apply(lazy(0), List.of(values), site);
  }

  /** Calls the first argument when the result is needed, on behalf of an item. */
  public Value invokeLater(Slot item, Value... values) {
    return evaluator.applyLater(lazy(0), List.of(values), item.site() == null ? site : item.site());
  }
}
