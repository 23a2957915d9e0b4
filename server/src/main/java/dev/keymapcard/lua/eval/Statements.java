package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.Stat;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Runs the statements of one frame. */
final class Statements {
  /** How control leaves a statement, from the nearest way out to the farthest. */
  enum Flow {
    NEXT,
    GOTO,
    BREAK,
    RETURN
  }

  private final Frame frame;
  private final Interpreter lua;
  private final Branches branches;
  private final Expressions expressions;
  private final Set<String> jumps = new HashSet<>();

  /** How many times a {@code break} of the current loop has been reached. */
  int breaks;

  Statements(Frame frame) {
    this.frame = frame;
    this.lua = frame.lua;
    this.branches = lua.branches();
    this.expressions = new Expressions(frame);
  }

  /** Runs the body of a function or a chunk, and gives what it returns. */
  List<Value> body(Block block) {
    Conditions entered = branches.current();
    if (sequence(block) != Flow.RETURN) {
      frame.exits.add(new Frame.Exit(entered, List.of()));
    }
    branches.moveTo(entered);
    return frame.results(entered);
  }

  Flow block(Block block) {
    Scope outer = frame.scope;
    Flow flow = sequence(block);
    frame.scope = outer;
    return flow;
  }

  /** Runs a block, and leaves its locals in scope. */
  Flow sequence(Block block) {
    lua.budget().descend();
    Conditions entered = branches.current();
    int escapes = frame.exits.size() + breaks;
    Flow flow = Flow.NEXT;
    for (Stat stat : block.statements()) {
      if (stat instanceof Stat.Label label && jumps.remove(label.name())) {
        flow = Flow.NEXT;
        rejoin(entered, escapes != frame.exits.size() + breaks || !jumps.isEmpty());
      } else if (flow == Flow.NEXT) {
        flow = run(stat);
      }
    }
    lua.budget().ascend();
    return flow;
  }

  /** Goes on where several ways meet, after some may have left for good. */
  void rejoin(Conditions entered, boolean someLeft) {
    branches.moveTo(someLeft ? entered.and(Condition.opaque("the code gets this far")) : entered);
  }

  private Flow run(Stat stat) {
    lua.budget().spend(1);
    if (stat instanceof Stat.Call call) {
      return call(call.call());
    }
    if (stat instanceof Stat.If choice) {
      return choice(choice, 0);
    }
    if (stat instanceof Stat.Do scoped) {
      return block(scoped.body());
    }
    if (stat instanceof Stat.Return exit) {
      List<Value> values = expressions.values(exit.values());
      frame.exits.add(new Frame.Exit(branches.current(), values));
      return Flow.RETURN;
    }
    if (stat instanceof Stat.Break) {
      breaks++;
      return Flow.BREAK;
    }
    if (stat instanceof Stat.Goto jump) {
      jumps.add(jump.label());
      return Flow.GOTO;
    }
    if (stat instanceof Stat.Local local) {
      local(local);
    } else if (stat instanceof Stat.LocalFunction local) {
      frame.declare(local.name().name(), NIL);
      Closure closure = expressions.closure(local.function());
      closure.unused = true;
      frame.scope.value = closure;
    } else if (stat instanceof Stat.Assign assign) {
      assign(assign);
    } else {
      return new Loops(frame, this, expressions).run(stat);
    }
    return Flow.NEXT;
  }

  private Flow call(Exp call) {
    expressions.all(call);
    boolean raises =
        call instanceof Exp.Call plain
            && plain.function() instanceof Exp.Name name
            && name.name().equals("error")
            && frame.scope.find("error") == null;
    if (raises) {
      frame.exits.add(new Frame.Exit(branches.current(), List.of(Unknown.opaque("an error"))));
    }
    return raises ? Flow.RETURN : Flow.NEXT;
  }

  private void local(Stat.Local local) {
    List<Value> values = expressions.values(local.values(), local.names().size());
    for (int i = 0; i < local.names().size(); i++) {
      frame.declare(local.names().get(i).name(), values.get(i));
      if (i < local.values().size()
          && local.values().get(i) instanceof Exp.Function
          && values.get(i) instanceof Closure closure) {
        closure.unused = true;
      }
    }
  }

  private void assign(Stat.Assign assign) {
    List<Value> values = expressions.values(assign.values(), assign.targets().size());
    Place place = frame.chunk.place(assign.start(), assign.end());
    for (int i = 0; i < assign.targets().size(); i++) {
      Exp target = assign.targets().get(i);
      if (target instanceof Exp.Index index) {
        lua.assign(
            expressions.value(index.target()),
            expressions.value(index.key()),
            values.get(i),
            place);
      } else if (target instanceof Exp.Name name) {
        Scope local = frame.scope.find(name.name());
        if (local == null) {
          lua.assign(lua.global("_G"), Value.of(name.name()), values.get(i), place);
        } else {
          local.value = branches.assigned(local.born, values.get(i), local.value);
        }
      }
    }
  }

  private Flow choice(Stat.If choice, int index) {
    if (index == choice.branches().size()) {
      return choice.otherwise().map(this::block).orElse(Flow.NEXT);
    }
    Stat.Branch branch = choice.branches().get(index);
    return fork(
        branches.truth(expressions.value(branch.condition())),
        () -> block(branch.body()),
        () -> choice(choice, index + 1));
  }

  /** Takes one way or both. What follows runs under the conditions of those that come back. */
  Flow fork(Condition condition, Supplier<Flow> then, Supplier<Flow> otherwise) {
    lua.budget().descend();
    Flow flow =
        condition.subject() != null
            ? both(condition, then, otherwise)
            : condition.isTrue() ? then.get() : otherwise.get();
    lua.budget().ascend();
    return flow;
  }

  private Flow both(Condition condition, Supplier<Flow> then, Supplier<Flow> otherwise) {
    Conditions entered = branches.current();
    branches.moveTo(entered.and(condition));
    Conditions intoFirst = branches.current();
    Flow first = then.get();
    Conditions afterFirst = branches.current();
    branches.moveTo(entered.and(condition.not()));
    Conditions intoSecond = branches.current();
    Flow second = otherwise.get();
    if (first == Flow.NEXT && second == Flow.NEXT) {
      rejoin(
          entered,
          !afterFirst.beyond(intoFirst).isEmpty()
              || !branches.current().beyond(intoSecond).isEmpty());
    } else if (first == Flow.NEXT) {
      branches.moveTo(afterFirst);
    }
    return first.compareTo(second) <= 0 ? first : second;
  }
}
