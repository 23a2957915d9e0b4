package dev.keymapcard.source.script;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Interpreter;
import dev.keymapcard.lua.eval.Table;
import dev.keymapcard.lua.eval.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The options of a keymap, in layers of which the last wins. Any of them may be unknown. */
record MapOptions(List<Value> layers, Interpreter lua) {
  static MapOptions of(Interpreter lua, Value table) {
    return new MapOptions(List.of(table), lua);
  }

  MapOptions over(Value table) {
    List<Value> more = new ArrayList<>(layers);
    more.add(table);
    return new MapOptions(more, lua);
  }

  MapOptions with(String name, Value value) {
    return over(lua.record(Map.of(name, value)));
  }

  Value get(String name) {
    for (int i = layers.size() - 1; i >= 0; i--) {
      Value layer = layers.get(i);
      Value value =
          layer instanceof Table || layer.isVague() ? lua.index(layer, Value.of(name)) : NIL;
      if (!value.isNil()) {
        return value;
      }
    }
    return NIL;
  }

  Condition holds(String name) {
    return lua.branches().truth(get(name));
  }

  /** Whether {@code buffer} is given, as against options that are unknown as a whole. */
  Value buffer() {
    for (int i = layers.size() - 1; i >= 0; i--) {
      if (layers.get(i) instanceof Table table) {
        Value buffer =
            lua.branches()
                .settle(table.get("buffer").isNil() ? table.get("buf") : table.get("buffer"));
        if (!buffer.isNil()) {
          return buffer == Value.Bool.FALSE ? NIL : buffer;
        }
      }
    }
    return NIL;
  }
}
