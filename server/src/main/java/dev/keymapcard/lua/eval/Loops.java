package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.lua.eval.Statements.Flow;
import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.Stat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** Runs one loop: in full if its course is known, and otherwise once, under a condition. */
final class Loops {
  private final Frame frame;
  private final Statements statements;
  private final Expressions expressions;
  private final Branches branches;

  Loops(Frame frame, Statements statements, Expressions expressions) {
    this.frame = frame;
    this.statements = statements;
    this.expressions = expressions;
    this.branches = frame.lua.branches();
  }

  Flow run(Stat stat) {
    Conditions entered = branches.current();
    int exits = frame.exits.size();
    int outerBreaks = statements.breaks;
    Flow flow = loop(stat);
    boolean broke = statements.breaks != outerBreaks;
    statements.breaks = outerBreaks;
    if (broke) {
      statements.rejoin(entered, frame.exits.size() != exits);
    }
    return broke ? Flow.NEXT : flow;
  }

  private Flow loop(Stat stat) {
    if (stat instanceof Stat.NumericFor range) {
      return range(range);
    }
    if (stat instanceof Stat.GenericFor each) {
      List<Value> values = expressions.values(each.values());
      return cases(Value.at(values, 0), iterator -> iterate(each, iterator, values));
    }
    if (stat instanceof Stat.While loop) {
      return repeatedly(
          () ->
              statements.fork(
                  branches.truth(expressions.value(loop.condition())),
                  () -> statements.block(loop.body()),
                  this::leave));
    }
    return stat instanceof Stat.Repeat loop ? repeatedly(() -> roundOf(loop)) : Flow.NEXT;
  }

  private Flow roundOf(Stat.Repeat loop) {
    Scope outer = frame.scope;
    Flow flow = statements.sequence(loop.body());
    if (flow == Flow.NEXT) {
      flow =
          statements.fork(
              branches.truth(expressions.value(loop.condition())), this::leave, () -> Flow.NEXT);
    }
    frame.scope = outer;
    return flow;
  }

  private Flow leave() {
    statements.breaks++;
    return Flow.BREAK;
  }

  /** Goes round until the loop ends, or may have. */
  private Flow repeatedly(Supplier<Flow> round) {
    int escapes = statements.breaks + frame.exits.size();
    Flow flow;
    do {
      flow = round.get();
    } while (flow == Flow.NEXT && escapes == statements.breaks + frame.exits.size());
    return flow;
  }

  private Flow range(Stat.NumericFor loop) {
    List<Value> bounds =
        List.of(
            expressions.value(loop.from()),
            expressions.value(loop.to()),
            loop.step().map(expressions::value).orElse(Value.of(1)));
    List<Exp.Name> names = List.of(loop.name());
    if (!(bounds.get(0) instanceof Value.Num from
        && bounds.get(1) instanceof Value.Num to
        && bounds.get(2) instanceof Value.Num step)) {
      return once(
          names,
          loop.body(),
          Unknown.behind(bounds.stream().filter(Value::isVague).findFirst().orElse(NIL)));
    }
    Flow flow = Flow.NEXT;
    for (double i = from.value();
        flow == Flow.NEXT && (step.value() > 0 ? i <= to.value() : i >= to.value());
        i += step.value()) {
      flow = round(names, List.of(Value.of(i)), loop.body());
    }
    return flow;
  }

  private Flow iterate(Stat.GenericFor loop, Value given, List<Value> values) {
    Value iterator =
        given instanceof Unknown next && next.name().equals("next")
            ? TableLibrary.pairs(Value.at(values, 1))
            : given;
    if (iterator instanceof Value.Rows rows) {
      Flow flow = Flow.NEXT;
      for (int i = 0; flow == Flow.NEXT && i < rows.rows().size(); i++) {
        List<Value> row = rows.rows().get(i);
        flow =
            cases(
                row.get(row.size() - 1),
                last -> {
                  List<Value> chosen = new ArrayList<>(row);
                  chosen.set(row.size() - 1, last);
                  return round(loop.names(), chosen, loop.body());
                });
      }
      return flow;
    }
    if (!(iterator instanceof Closure)) {
      return once(loop.names(), loop.body(), Unknown.behind(iterator));
    }
    Value[] control = {Value.at(values, 2)};
    return repeatedly(
        () -> {
          List<Value> row = frame.lua.call(iterator, List.of(Value.at(values, 1), control[0]));
          control[0] = Value.at(row, 0);
          return statements.fork(
              branches.truth(control[0]), () -> round(loop.names(), row, loop.body()), this::leave);
        });
  }

  /** Runs something for each case of a value but nil. */
  private Flow cases(Value value, Function<Value, Flow> action) {
    Value settled = branches.settle(value);
    if (settled instanceof Value.Either either) {
      return statements.fork(
          either.condition(),
          () -> cases(either.then(), action),
          () -> cases(either.otherwise(), action));
    }
    return settled.isNil() ? Flow.NEXT : action.apply(settled);
  }

  private Flow once(List<Exp.Name> names, Block body, Unknown cause) {
    List<Value> row = new ArrayList<>();
    names.forEach(name -> row.add(Unknown.from(cause.name(), List.of(cause))));
    return statements.fork(
        Condition.opaque("the loop over " + cause.name() + " runs"),
        () -> round(names, row, body),
        () -> Flow.NEXT);
  }

  private Flow round(List<Exp.Name> names, List<Value> row, Block body) {
    Scope outer = frame.scope;
    for (int i = 0; i < names.size(); i++) {
      frame.declare(names.get(i).name(), Value.at(row, i));
    }
    Flow flow = statements.sequence(body);
    frame.scope = outer;
    return flow;
  }
}
