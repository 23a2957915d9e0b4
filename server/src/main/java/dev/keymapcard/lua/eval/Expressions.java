package dev.keymapcard.lua.eval;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.List;

/** Evaluates the expressions of one frame. */
final class Expressions {
  private static final String INTERPOLATION = "an interpolation";

  private final Frame frame;
  private final Interpreter lua;
  private final Branches branches;

  Expressions(Frame frame) {
    this.frame = frame;
    this.lua = frame.lua;
    this.branches = lua.branches();
  }

  /** The values of a list, whose last expression may have any number. */
  List<Value> values(List<Exp> exps) {
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < exps.size(); i++) {
      if (i == exps.size() - 1) {
        values.addAll(all(exps.get(i)));
      } else {
        values.add(value(exps.get(i)));
      }
    }
    return values;
  }

  /** As many values as are wanted. An unknown call has as many as it takes. */
  List<Value> values(List<Exp> exps, int wanted) {
    List<Value> values = values(exps);
    boolean spreads = !values.isEmpty() && isCall(exps.get(exps.size() - 1));
    Value last = spreads ? values.get(values.size() - 1) : NIL;
    while (values.size() < wanted) {
      values.add(
          last instanceof Unknown unknown
              ? unknown.derive("select(" + (values.size() + 1) + ", ", ")")
              : NIL);
    }
    return values;
  }

  private static boolean isCall(Exp exp) {
    return exp instanceof Exp.Call || exp instanceof Exp.MethodCall;
  }

  List<Value> all(Exp exp) {
    if (exp instanceof Exp.Call call) {
      for (Exp argument : call.arguments()) {
        if (argument instanceof Exp.Str) {
          lua.noteRow(frame.chunk.place(argument), frame.chunk.place(call));
        }
      }
      return lua.callAt(frame.chunk.place(call), value(call.function()), values(call.arguments()));
    }
    if (exp instanceof Exp.MethodCall call) {
      Value self = value(call.target());
      Value method = lua.index(self, Value.of(call.method().name()));
      List<Value> arguments = values(call.arguments());
      arguments.add(0, self);
      return lua.callAt(frame.chunk.place(call), method, arguments);
    }
    lua.budget().spend(exp instanceof Exp.Vararg ? frame.varargs.size() : 0);
    return exp instanceof Exp.Vararg ? frame.varargs : List.of(value(exp));
  }

  Value value(Exp exp) {
    lua.budget().descend();
    Value value = branches.settle(compute(exp));
    lua.budget().ascend();
    return value;
  }

  private Value compute(Exp exp) {
    if (exp instanceof Exp.Str str) {
      boolean whole = str.value().indexOf(MappedText.GAP) < 0;
      return new Value.Str(
          str.value(), frame.chunk.place(str), true, whole ? null : Unknown.opaque(INTERPOLATION));
    }
    if (exp instanceof Exp.Name name) {
      return variable(name.name());
    }
    if (exp instanceof Exp.Index index) {
      return lua.index(value(index.target()), value(index.key()));
    }
    if (isCall(exp) || exp instanceof Exp.Vararg) {
      return Value.at(all(exp), 0);
    }
    if (exp instanceof Exp.Table table) {
      return table(table);
    }
    if (exp instanceof Exp.Function function) {
      return closure(function);
    }
    if (exp instanceof Exp.Binary binary) {
      return binary(binary);
    }
    if (exp instanceof Exp.Unary unary) {
      return unary(unary.operator(), value(unary.operand()));
    }
    if (exp instanceof Exp.Paren paren) {
      return value(paren.inner());
    }
    if (exp instanceof Exp.Bool bool) {
      return Value.of(bool.value());
    }
    if (exp instanceof Exp.Num num) {
      return Value.of(num.value());
    }
    return exp instanceof Exp.Nil
        ? NIL
        : Unknown.opaque(exp instanceof Exp.Boxed boxed ? boxed.text() : INTERPOLATION);
  }

  Closure closure(Exp.Function function) {
    return lua.made(new Closure(function, frame.chunk, frame.scope, branches.current()));
  }

  private Value variable(String name) {
    Scope local = frame.scope.find(name);
    if (local == null) {
      return lua.global(name);
    }
    if (local.value instanceof Closure closure) {
      closure.unused = false;
    }
    return local.value;
  }

  private Value unary(String operator, Value operand) {
    return operator.equals("not")
        ? Branches.asValue(branches.truth(operand).not())
        : branches.map(
            operand,
            one -> {
              lua.budget().spend(weight(one));
              return Operators.unary(operator, one);
            });
  }

  private static int weight(Value value) {
    return (value instanceof Table table
            ? table.length()
            : value instanceof Value.Str str ? str.text().length() : 0)
        / 16;
  }

  private Value binary(Exp.Binary exp) {
    Value left = value(exp.left());
    return switch (exp.operator()) {
      case "and" ->
          branches.choose(
              branches.truth(left),
              () -> value(exp.right()),
              () -> left.isVague() ? Value.Bool.FALSE : left);
      case "or" -> or(left, exp.right());
      case "~=" -> unary("not", apply("==", left, value(exp.right())));
      default -> apply(exp.operator(), left, value(exp.right()));
    };
  }

  private Value or(Value left, Exp right) {
    if (left instanceof Unknown unknown
        && right instanceof Exp.Table empty
        && empty.fields().isEmpty()) {
      // After "X = X or {}", what is put in X is there, whichever table it is.
      Table table = table(empty);
      table.open(unknown);
      return table;
    }
    return branches.map(
        left, one -> branches.choose(branches.truth(one), () -> one, () -> value(right)));
  }

  private Value apply(String operator, Value left, Value right) {
    lua.budget().spend(weight(left) + weight(right));
    return branches.map(
        left, one -> branches.map(right, other -> Operators.binary(operator, one, other)));
  }

  private Table table(Exp.Table exp) {
    Place place = frame.chunk.place(exp);
    Table table = new Table(place, branches.current());
    int index = 0;
    for (int i = 0; i < exp.fields().size(); i++) {
      Exp.Field field = exp.fields().get(i);
      if (field.value() instanceof Exp.Str literal) {
        lua.noteRow(frame.chunk.place(literal), place);
      }
      if (field.key().isPresent()) {
        Exp key = field.key().get();
        if (key instanceof Exp.Str) {
          lua.noteRow(frame.chunk.place(key), frame.chunk.place(field.start(), field.end()));
        }
        Value name = value(key);
        Value value = value(field.value());
        branches.each(name, one -> lua.store(table, one, value));
      } else {
        for (Value value :
            i == exp.fields().size() - 1 ? all(field.value()) : List.of(value(field.value()))) {
          table.put(Value.of(++index), value);
        }
      }
    }
    return table;
  }
}
