package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** The pure functions of Lua and Neovim, by their names. */
final class Library {
  private static final Set<String> PRESENT =
      Set.of("vim", "vim.api", "vim.fn", "vim.cmd", "vim.keymap", "vim.keymap.set");
  private static final Map<String, Function<Arguments, List<Value>>> FUNCTIONS = new HashMap<>();

  static {
    one("type", Library::type);
    one("tostring", given -> Texts.tostring(given.get(0)));
    one("tonumber", Library::tonumber);
    one(
        "setmetatable",
        given -> {
          if (given.get(0) instanceof Table table) {
            table.metatable = given.get(1) instanceof Table meta ? meta : null;
          }
          return given.get(0);
        });
    one("math.floor", given -> Value.of(Math.floor(given.number(0))));
    one("math.ceil", given -> Value.of(Math.ceil(given.number(0))));
    one("math.abs", given -> Value.of(Math.abs(given.number(0))));
    one("math.min", given -> extreme(given, Math::min));
    one("math.max", given -> extreme(given, Math::max));
    one(
        "vim.F.if_nil",
        given -> given.all().stream().filter(value -> !value.isNil()).findFirst().orElse(NIL));
    one("vim.schedule_wrap", given -> given.get(0));
    many("assert", Arguments::all);
    many("select", Library::select);
    many("pcall", given -> protect(given, 1));
    many("xpcall", given -> protect(given, 2));
    StringLibrary.define();
    TableLibrary.define();
    VimLibrary.define();
  }

  private Library() {}

  static void one(String name, Function<Arguments, Value> function) {
    many(name, given -> List.of(function.apply(given)));
  }

  static void many(String name, Function<Arguments, List<Value>> function) {
    FUNCTIONS.put(name, function);
  }

  /** Whether every Neovim has it. */
  static boolean isPresent(Unknown value) {
    return value.isPath()
        && (FUNCTIONS.containsKey(value.name()) || PRESENT.contains(value.name()));
  }

  /** Nothing for a function that is not in the library. */
  static Optional<List<Value>> call(Interpreter lua, Unknown function, List<Value> arguments) {
    Function<Arguments, List<Value>> body =
        function.isPath() ? FUNCTIONS.get(function.name()) : null;
    return Optional.ofNullable(body)
        .map(known -> attempt(function, known, new Arguments(lua, arguments)));
  }

  static List<Value> attempt(
      Unknown function, Function<Arguments, List<Value>> body, Arguments given) {
    try {
      return body.apply(given);
    } catch (Arguments.NotConstant unknown) {
      Unknown result = function.result(given.all());
      return List.of(
          given.all().stream().anyMatch(Value::isVague)
              ? Unknown.from(result.name(), given.all())
              : result);
    }
  }

  private static Value type(Arguments given) {
    Value value = given.get(0);
    if (value instanceof Unknown unknown) {
      return unknown.derive("type(", ")");
    }
    if (value instanceof Value.Str || value instanceof Value.Num) {
      return Value.of(value instanceof Value.Str ? "string" : "number");
    }
    if (value.isNil() || value instanceof Value.Bool) {
      return Value.of(value.isNil() ? "nil" : "boolean");
    }
    return Value.of(value instanceof Table ? "table" : "function");
  }

  private static Value tonumber(Arguments given) {
    Arguments.require(given.get(1).isNil());
    return Value.of(given.number(0));
  }

  private static Value extreme(Arguments given, BinaryOperator<Double> better) {
    double best = given.number(0);
    for (int i = 1; i < given.all().size(); i++) {
      best = better.apply(best, given.number(i));
    }
    return Value.of(best);
  }

  private static List<Value> select(Arguments given) {
    if (given.text(0).equals("#")) {
      return List.of(Value.of(given.all().size() - 1));
    }
    int index = given.integer(0, 1);
    return given.from(Math.max(1, index < 0 ? given.all().size() + index : index));
  }

  /** Only of a module that was found is it known that it does not fail. */
  private static List<Value> protect(Arguments given, int firstArgument) {
    List<Value> results =
        new ArrayList<>(given.lua().call(given.get(0), given.from(firstArgument)));
    Value first = Value.at(results, 0);
    Value succeeded =
        first instanceof Unknown unknown
            ? unknown.derive("", " succeeds")
            : given.get(0) instanceof Unknown
                ? Value.Bool.TRUE
                : Unknown.opaque("the protected call succeeds");
    results.add(0, succeeded);
    return results;
  }
}
