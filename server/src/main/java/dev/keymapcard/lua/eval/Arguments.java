package dev.keymapcard.lua.eval;

import java.util.List;

/** The arguments of a library function. Asking for what one is not makes the result unknown. */
record Arguments(Interpreter lua, List<Value> all) {
  /** The function cannot be worked out for these arguments. */
  static final class NotConstant extends RuntimeException {
    private static final long serialVersionUID = 1;

    NotConstant() {
      super(null, null, false, false);
    }
  }

  static void require(boolean known) {
    if (!known) {
      throw new NotConstant();
    }
  }

  Value get(int index) {
    return Value.at(all, index);
  }

  List<Value> from(int index) {
    return all.subList(Math.min(index, all.size()), all.size());
  }

  Table table(int index) {
    if (get(index) instanceof Table table) {
      lua.budget().spend(table.size() / 8);
      return table;
    }
    throw new NotConstant();
  }

  /** A table whose sequence is known in full. */
  Table certain(int index) {
    require(table(index).isCertain());
    return table(index);
  }

  String text(int index) {
    Value value = get(index);
    String text =
        (value instanceof Value.Num ? Texts.tostring(value) : value)
            .string()
            .orElseThrow(NotConstant::new);
    lua.budget().spend(text.length() / 16);
    return text;
  }

  /** A text whose characters are its bytes. */
  String ascii(int index) {
    String text = text(index);
    require(text.chars().allMatch(c -> c < 128));
    return text;
  }

  double number(int index) {
    return Operators.number(get(index)).orElseThrow(NotConstant::new);
  }

  int integer(int index, int fallback) {
    return get(index).isNil() ? fallback : (int) number(index);
  }

  Value apply(Value function, Value... arguments) {
    return Value.at(lua.call(function, List.of(arguments)), 0);
  }
}
