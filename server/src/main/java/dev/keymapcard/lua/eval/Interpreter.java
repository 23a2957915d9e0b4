package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.Exp;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Evaluates the constant parts of Lua. Both branches of an undecided condition are taken, and a
 * mistake in the code gives an unknown value.
 */
public final class Interpreter {
  private static final int MAX_SPLIT_ARGUMENTS = 5;

  /** The options of whichever buffer or window is current, which do not stay as they were set. */
  private static final Pattern FLEETING =
      Pattern.compile("vim\\.(b|w|t|v|o|bo|wo|go|opt\\w*)\\b.*");

  private final Host host;
  private final Budget budget = new Budget();
  private final Branches branches = new Branches(budget);
  private final Unknown globals = Unknown.path("_G");
  private final List<Call> calls = new ArrayList<>();
  private final Map<Place, Conditions> active = new HashMap<>();
  private final Set<Place> called = new HashSet<>();
  private final Set<Place> made = new HashSet<>();
  private final List<Closure> uncalled = new ArrayList<>();
  private final Map<Place, Place> rows = new HashMap<>();

  /** What a chunk returned, and the locals that it left. */
  public record Outcome(Value value, Scope scope) {}

  public Interpreter(Host host) {
    this.host = host;
  }

  public Branches branches() {
    return branches;
  }

  public Budget budget() {
    return budget;
  }

  /** Starts afresh on a script or a callback, whatever became of the last. */
  public void begin(Conditions conditions, int steps) {
    budget.renew(steps);
    calls.clear();
    active.clear();
    branches.moveTo(conditions);
  }

  public Outcome run(Chunk chunk, Block block, Scope scope, List<Value> arguments) {
    Frame frame = new Frame(this, chunk, scope, arguments);
    return new Outcome(Value.at(new Statements(frame).body(block), 0), frame.scope);
  }

  public Value evaluate(Chunk chunk, Exp exp, Scope scope) {
    return new Expressions(new Frame(this, chunk, scope, List.of())).value(exp);
  }

  /** The calls that are under way, the innermost last. */
  public List<Call> calls() {
    return Collections.unmodifiableList(calls);
  }

  /** The table, the field of one or the call in which a string literal stands. */
  public Optional<Place> rowOf(Place literal) {
    return Optional.ofNullable(rows.get(literal));
  }

  void noteRow(Place literal, Place row) {
    rows.put(literal, row);
  }

  /**
   * Hands out, once, a function that something could call and nothing has. The latest comes first,
   * as it may call the others.
   */
  public Optional<Closure> takeUncalled() {
    for (int i = uncalled.size() - 1; i >= 0; i--) {
      if (!uncalled.get(i).unused) {
        Closure closure = uncalled.remove(i);
        if (called.add(closure.place())) {
          return Optional.of(closure);
        }
      }
    }
    return Optional.empty();
  }

  /** Says that nothing will call the functions that are written in a place. */
  public void ruleOut(Place place) {
    uncalled.removeIf(closure -> place.contains(closure.place()));
  }

  Closure made(Closure closure) {
    if (made.add(closure.place())) {
      uncalled.add(closure);
    }
    return closure;
  }

  /** Calls a function as the editor or a plugin would, with arguments that are unknown. */
  public Value callBack(Closure closure) {
    List<Value> arguments = new ArrayList<>();
    closure.parameters().forEach(name -> arguments.add(Unknown.parameter(name)));
    for (int i = 0; closure.function.varargs() && i < 4; i++) {
      arguments.add(Unknown.parameter("..."));
    }
    return Value.at(call(closure, arguments), 0);
  }

  List<Value> callAt(Place place, Value function, List<Value> arguments) {
    calls.add(new Call(place, arguments));
    List<Value> results = call(function, arguments);
    calls.remove(calls.size() - 1);
    return results;
  }

  public List<Value> call(Value function, List<Value> arguments) {
    budget.descend();
    List<Value> results = split(function, one -> callOne(one, arguments));
    budget.ascend();
    return results;
  }

  private List<Value> callOne(Value function, List<Value> arguments) {
    if (function instanceof Closure closure) {
      return callClosure(closure, arguments);
    }
    if (function instanceof Table table && table.metatable != null) {
      List<Value> withSelf = new ArrayList<>(arguments);
      withSelf.add(0, table);
      return call(table.metatable.get("__call"), withSelf);
    }
    for (int i = 0; i < Math.min(arguments.size(), MAX_SPLIT_ARGUMENTS); i++) {
      if (arguments.get(i) instanceof Value.Either) {
        int index = i;
        return split(
            arguments.get(i),
            one -> {
              List<Value> chosen = new ArrayList<>(arguments);
              chosen.set(index, one);
              return callOne(function, chosen);
            });
      }
    }
    if (function instanceof Value.Builtin builtin) {
      return builtin.body().apply(arguments);
    }
    if (!(function instanceof Unknown unknown)) {
      return List.of(Unknown.opaque("a call that fails"));
    }
    return Library.call(this, unknown, arguments)
        .or(() -> host.call(unknown, arguments))
        .orElseGet(() -> List.of(unknown.result(arguments)));
  }

  private List<Value> split(Value value, Function<Value, List<Value>> action) {
    Value settled = branches.settle(value);
    if (!(settled instanceof Value.Either either)) {
      return action.apply(settled);
    }
    budget.spend(1);
    List<Value> then = branches.assuming(either.condition(), () -> split(either.then(), action));
    List<Value> otherwise =
        branches.assuming(either.condition().not(), () -> split(either.otherwise(), action));
    return Frame.merged(List.of(either.condition()), then, otherwise);
  }

  private List<Value> callClosure(Closure closure, List<Value> arguments) {
    Place place = closure.place();
    Conditions entered = active.get(place);
    if (entered != null && !branches.current().beyond(entered).isEmpty()) {
      // Nothing that is known would end this recursion.
      return List.of(Unknown.opaque("a recursive call"));
    }
    called.add(place);
    active.put(place, branches.current());
    List<Exp.Name> names = closure.function.parameters();
    Frame frame =
        new Frame(
            this,
            closure.chunk,
            closure.scope,
            arguments.subList(Math.min(names.size(), arguments.size()), arguments.size()));
    for (int i = 0; i < names.size(); i++) {
      frame.declare(names.get(i).name(), Value.at(arguments, i));
    }
    List<Value> results = new Statements(frame).body(closure.function.body());
    active.compute(place, (unused, mine) -> entered);
    return results;
  }

  public Value global(String name) {
    return name.equals("_G") ? globals : index(globals, Value.of(name));
  }

  /** A field, by Lua's rules. */
  public Value index(Value target, Value key) {
    budget.descend();
    Value found =
        branches.map(
            target, one -> branches.map(key, name -> branches.settle(indexOne(one, name))));
    budget.ascend();
    return found;
  }

  private Value indexOne(Value target, Value key) {
    if (target instanceof Value.Str) {
      return index(global("string"), key);
    }
    if (target instanceof Unknown unknown && key.string().isPresent()) {
      Value assigned = unknown.assigned.get(key.string().get());
      return assigned == null ? unknown.field(key.string().get()) : assigned;
    }
    if (target instanceof Unknown unknown && Texts.isScalar(key)) {
      return unknown.derive("", "[" + Texts.sketch(key) + "]");
    }
    if (!(target instanceof Table table) || key.isVague()) {
      return Unknown.from(
          Texts.sketch(target) + "[" + Texts.sketch(key) + "]", List.of(key, target));
    }
    Value value = table.get(key);
    if (!value.isNil()) {
      return value;
    }
    Value fallback = table.metatable == null ? NIL : table.metatable.get("__index");
    if (fallback instanceof Closure) {
      return Value.at(call(fallback, List.of(table, key)), 0);
    }
    if (!fallback.isNil()) {
      return index(fallback, key);
    }
    return table.rest().isPresent()
        ? table.rest().get().derive("", "[" + Texts.sketch(key) + "]")
        : NIL;
  }

  void assign(Value target, Value key, Value value, Place place) {
    branches.each(
        target,
        one ->
            branches.each(
                key,
                name -> {
                  if (one instanceof Table table) {
                    store(table, name, value);
                  } else if (one instanceof Unknown unknown && name.string().isPresent()) {
                    Unknown field = unknown.field(name.string().get());
                    if (!FLEETING.matcher(field.name()).matches()) {
                      Value old = unknown.assigned.getOrDefault(field.member(), field);
                      unknown.assigned.put(
                          field.member(), branches.assigned(Conditions.NONE, value, old));
                    }
                    host.assigned(field, value, place);
                  }
                }));
  }

  /** Sets a field, under the conditions in force. */
  void store(Table table, Value key, Value value) {
    budget.spend(1);
    if (!key.isVague()) {
      table.put(key, branches.assigned(table.born, value, table.get(key)));
      return;
    }
    table.addStray(branches.assigned(table.born, value, NIL));
    if (!Unknown.behind(key).name().startsWith("#")) {
      table.open(Unknown.behind(key));
    }
  }

  public Table list(List<Value> values) {
    budget.spend(values.size());
    Table table = new Table(null, branches.current());
    values.forEach(table::append);
    return table;
  }

  public Table record(Map<String, Value> fields) {
    Table table = list(List.of());
    fields.forEach((name, value) -> table.put(Value.of(name), value));
    return table;
  }
}
