package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Conditions;
import dev.keymapcard.lua.eval.Exhausted;
import dev.keymapcard.lua.eval.Interpreter;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.Exp;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** One reading of a config's scripts: what runs now, in which context, and what runs later. */
final class Reading {
  private static final int STEPS = 1_000_000;
  private static final int STEPS_IF_IDLE = 100_000;

  /** Once the budget of the whole reading is spent, all that is left runs out at once. */
  private static final int MAX_REPORTED = 5;

  final Interpreter lua = new Interpreter(new Editor(this));
  final Found found = new Found();
  final Callbacks callbacks = new Callbacks(this);
  final VimScript vim = new VimScript(this);
  final PluginSpecs specs = new PluginSpecs(this);
  final RuntimeFiles files;

  private final Deque<Runnable> queue = new ArrayDeque<>();
  private final Map<Chunk, Context> contexts = new HashMap<>();
  private final Map<String, Condition> named = new HashMap<>();
  private Context context =
      new Context(Route.global(Script.LUA_FILE), Guard.NONE, Context.Reach.SURE);
  private int exhaustions;

  Reading(RuntimePath path, List<Script> scripts) {
    files = new RuntimeFiles(this, path, scripts);
  }

  Context context() {
    return context;
  }

  Conditions conditions() {
    return lua.branches().current();
  }

  /** An undecided condition, which is the same wherever it has the same words. */
  Condition condition(String text) {
    return named.computeIfAbsent(text, Condition::opaque);
  }

  /** All the conditions in force, the config's and the script's. */
  Guard guard() {
    if (conditions().isEmpty()) {
      return context.guard();
    }
    List<Guard.Condition> all = new ArrayList<>(context.guard().conditions());
    for (Condition condition : conditions().all()) {
      all.add(new Guard.Condition(condition.text(), condition.subject(), condition.negated()));
    }
    return new Guard(all);
  }

  /** The context in which a chunk was loaded. */
  Context contextOf(Chunk chunk) {
    return contexts.getOrDefault(chunk, context);
  }

  /** Runs something from the top, with a budget of its own. */
  void now(Context where, Conditions conditions, Place place, Runnable work) {
    context = where;
    boolean idle = where.reach() == Context.Reach.IDLE;
    lua.begin(conditions, idle ? STEPS_IF_IDLE : STEPS);
    try {
      work.run();
    } catch (Exhausted tooLong) {
      if ((!idle || place.text().contains("map")) && ++exhaustions <= MAX_REPORTED) {
        found.unresolved(
            place.chunk().place(place.start(), Math.min(place.end(), place.start() + 1)),
            "this code takes too many steps to evaluate, so keymaps after that may be left out");
      }
    }
  }

  /** Runs something once start-up is over, under the conditions in force and one more. */
  void later(Context where, Condition condition, Place place, Runnable work) {
    if (!conditions().decide(condition).isFalse()) {
      Conditions conditions = conditions().and(condition);
      lua.budget().spend(10);
      queue.add(() -> now(where, conditions, place, work));
    }
  }

  <T> T within(Context where, Supplier<T> work) {
    Context outer = context;
    context = where;
    T result = work.get();
    context = outer;
    return result;
  }

  /** Runs all that is waiting, and then the functions that nothing has called. */
  void settle() {
    do {
      while (!queue.isEmpty()) {
        queue.remove().run();
      }
    } while (callbacks.runUncalled() || vim.runUncalled());
  }

  Optional<Block> block(Chunk chunk) {
    contexts.put(chunk, context);
    return LuaTrees.block(chunk, context, found);
  }

  Optional<Exp> expression(Chunk chunk) {
    contexts.put(chunk, context);
    return LuaTrees.expression(chunk, context, found);
  }
}
