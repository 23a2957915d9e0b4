package dev.keymapcard.nix.eval;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Evaluates expressions and calls functions. */
public final class Evaluator {
  private final Budget budget;
  private final Imports imports;
  private final Globals globals;
  private final Operators operators = new Operators(this);
  private final SetBuilder sets = new SetBuilder(this);
  private final Strings strings = new Strings(this);

  public Evaluator(Globals globals, Loader loader, Budget budget) {
    this.globals = globals;
    this.budget = budget;
    this.imports = new Imports(this, loader);
  }

  public Budget budget() {
    return budget;
  }

  public Imports imports() {
    return imports;
  }

  public Operators operators() {
    return operators;
  }

  public Strings strings() {
    return strings;
  }

  /** An expression's value in its outermost form. */
  Value evaluate(Expr expression, Scope scope) {
    Value result;
    try {
      budget.descend();
      try {
        result = dispatch(expression, scope).force();
      } finally {
        budget.ascend();
      }
    } catch (Stuck stuck) {
      result = stuck.cause();
    }
    return traced(result, expression, scope);
  }

  /** Notes on an unknown result whose code has given it, and where. */
  private static Value traced(Value result, Expr expression, Scope scope) {
    if (result instanceof Unknown unknown) {
      unknown.blame(scope.file.author());
      unknown.locate(
          scope.isUsers() ? expression.span() : scope.call == null ? null : scope.call.span());
    }
    return result;
  }

  /** A promise of an expression's value. */
  Value delay(Expr expression, Scope scope) {
    return expression instanceof Expr.Text text
        ? literal(text, scope)
        : new Delayed(expression, scope);
  }

  /** As {@link #delay}, for a scope whose variables are all bound already. */
  private Value argument(Expr expression, Scope scope) {
    Value bound = expression instanceof Expr.Var variable ? scope.lexical(variable.name()) : null;
    return bound != null ? bound : delay(expression, scope);
  }

  private final class Delayed extends Thunk {
    private final Expr expression;
    private @Nullable Scope scope;

    Delayed(Expr expression, Scope scope) {
      this.expression = expression;
      this.scope = scope;
    }

    @Override
    protected Value compute() {
      Scope once = requireNonNull(scope);
      scope = null;
      return evaluate(expression, once);
    }
  }

  private static Value literal(Expr.Text text, Scope scope) {
    return new Value.Str(text.bytes(), scope.isUsers() ? text.span() : null, null);
  }

  private Value dispatch(Expr expression, Scope scope) {
    if (expression instanceof Expr.Var variable) {
      return variable(variable, scope);
    }
    if (expression instanceof Expr.Apply call) {
      return call(call, call, scope);
    }
    if (expression instanceof Expr.Lambda lambda) {
      return new Closure(lambda, scope);
    }
    if (expression instanceof Expr.AttrSet set) {
      return sets.build(set, scope);
    }
    if (expression instanceof Expr.Select select) {
      return select(evaluate(select.base(), scope), select, 0, scope);
    }
    if (expression instanceof Expr.Paren paren) {
      // A call is known by the whole of what the user wrote, parentheses included.
      return paren.inner() instanceof Expr.Apply call
          ? call(call, paren, scope)
          : evaluate(paren.inner(), scope);
    }
    if (expression instanceof Expr.Binary binary) {
      return operators.evaluate(binary, scope);
    }
    if (expression instanceof Expr.Text text) {
      return literal(text, scope);
    }
    if (expression instanceof Expr.ListLiteral list) {
      return list(list, scope);
    }
    if (expression instanceof Expr.If choice) {
      return choose(choice, scope);
    }
    if (expression instanceof Expr.Let let) {
      return evaluate(let.body(), sets.recursiveScope(let.bindings(), new HashMap<>(), scope));
    }
    if (expression instanceof Expr.Interpolation string) {
      return strings.interpolate(string, scope);
    }
    return dispatchRare(expression, scope);
  }

  private Value dispatchRare(Expr expression, Scope scope) {
    if (expression instanceof Expr.Int number) {
      return new Value.Int(number.value());
    }
    if (expression instanceof Expr.Real number) {
      return new Value.Real(number.value());
    }
    if (expression instanceof Expr.Not not) {
      return Operators.not(evaluate(not.operand(), scope));
    }
    if (expression instanceof Expr.Has has) {
      return has(has, scope);
    }
    if (expression instanceof Expr.PathLiteral path) {
      return strings.path(path, scope);
    }
    if (expression instanceof Expr.With with) {
      return evaluate(with.body(), scope.with(delay(with.scope(), scope)));
    }
    if (expression instanceof Expr.Assert check) {
      // An assertion that cannot be decided holds in any config that works.
      return Expect.condition(evaluate(check.condition(), scope)) != Value.Bool.FALSE
          ? evaluate(check.body(), scope)
          : new Unknown(
              Unknown.Kind.THROWN,
              "assertion failed: " + Wording.excerpt(check.condition().span().text()));
    }
    return expression instanceof Expr.SearchPath
        ? Unknown.opaque(expression.span().text())
        : new Unknown(Unknown.Kind.SYNTAX, Unknown.SYNTAX_ERROR);
  }

  private Value variable(Expr.Var variable, Scope scope) {
    String name = variable.name();
    Value value = name.equals("__curPos") ? Attrs.position(variable.span()) : scope.lexical(name);
    value = value != null ? value : globals.named(name);
    value = value != null || scope.file.author() != Author.LIBRARY ? value : globals.internal(name);
    value = value != null ? value : scope.dynamic(name);
    return value != null ? value : Unknown.error("undefined variable '" + name + "'");
  }

  private Value list(Expr.ListLiteral list, Scope scope) {
    budget.spend(2L * list.items().size());
    List<Slot> slots = new ArrayList<>(list.items().size());
    for (Expr item : list.items()) {
      slots.add(Slot.at(item(item, scope), scope.isUsers() ? scope.siteOf(item) : null));
    }
    return new Items(slots, scope.isUsers() ? list.span() : null);
  }

  private Value item(Expr item, Scope scope) {
    Consumer<WatchedItem> watcher = scope.file.watcher();
    if (watcher == null || !(item instanceof Expr.AttrSet || item instanceof Expr.Paren)) {
      return argument(item, scope);
    }
    WatchedItem value = new WatchedItem(this, item, scope);
    watcher.accept(value);
    return value;
  }

  private Value choose(Expr.If choice, Scope scope) {
    Value truth = Expect.condition(evaluate(choice.condition(), scope));
    Span text =
        scope.isUsers()
            ? choice.condition().unwrapped().span()
            : scope.call == null ? null : scope.call.firstArgument();
    if (truth instanceof Unknown unknown) {
      // Like an assertion: no config that works takes the branch that throws.
      if (!unknown.failed() && isRefusal(choice.whenTrue()) != isRefusal(choice.whenFalse())) {
        return evaluate(
            isRefusal(choice.whenTrue()) ? choice.whenFalse() : choice.whenTrue(), scope);
      }
      return Unknown.either(
          Objects.requireNonNullElse(
              unknown.asCondition(), new Condition(text, unknown, false, null)),
          delay(choice.whenTrue(), scope),
          delay(choice.whenFalse(), scope));
    }
    Value result =
        evaluate(truth == Value.Bool.TRUE ? choice.whenTrue() : choice.whenFalse(), scope);
    // Inside a function, an "if" is the helper's own business rather than a guard worth showing.
    return result instanceof Items items && scope.isUsers() && scope.call == null
        ? Items.guarded(items, new Condition(text, null, truth == Value.Bool.FALSE, null), budget)
        : result;
  }

  private static boolean isRefusal(Expr branch) {
    return branch.unwrapped() instanceof Expr.Apply call
        && call.function() instanceof Expr.Var function
        && (function.name().equals("throw") || function.name().equals("abort"));
  }

  private Value select(Value base, Expr.Select select, int step, Scope scope) {
    if (step == select.path().size()) {
      return base;
    }
    Value set = base.force();
    if (set instanceof Unknown unknown && unknown.choice() != null) {
      return unknown.lift(
          budget, branch -> traced(select(branch, select, step, scope), select, scope));
    }
    Value name = name(select.path().get(step), scope);
    if (name instanceof Unknown unknown) {
      return unknown.derived();
    }
    String bytes = Expect.string(name);
    Expr fallback = select.fallback();
    if (set instanceof Unknown unknown) {
      return select(unknown.member(bytes), select, step + 1, scope);
    }
    if (set instanceof Attrs attrs) {
      Slot slot = attrs.slots().get(bytes);
      if (slot != null && fallback != null && slot.doubt() != null) {
        return slot.holding(Thunk.of(() -> select(slot.value(), select, step + 1, scope)))
            .valueOr(delay(fallback, scope));
      }
      // Without a default, a config that works has the attribute.
      Value member = slot != null ? slot.value() : attrs.unlisted(bytes);
      boolean polyfilled =
          fallback != null && slot == null && member != null && Unknown.isLacking(member);
      if (member != null && !polyfilled) {
        return select(member, select, step + 1, scope);
      }
    }
    if (fallback != null) {
      return evaluate(fallback, scope);
    }
    return set instanceof Attrs attrs
        ? Expect.missing(attrs, bytes)
        : Stuck.expected("a set with '" + Wording.excerpt(Bytes.toText(bytes)) + "' in it", set)
            .cause();
  }

  private Value has(Expr.Has has, Scope scope) {
    Value value = evaluate(has.base(), scope);
    for (Expr.Name step : has.path()) {
      Value set = Expect.known(value);
      String name = Expect.string(name(step, scope));
      Value there = set instanceof Attrs attrs ? attrs.has(name) : Value.Bool.FALSE;
      if (there != Value.Bool.TRUE) {
        return there;
      }
      value = ((Attrs) set).get(name, Value.Null.NULL);
    }
    return Value.Bool.TRUE;
  }

  Value name(Expr.Name name, Scope scope) {
    return name.value() instanceof Expr.Text text
        ? literal(text, scope)
        : evaluate(name.value(), scope);
  }

  private Value call(Expr.Apply call, Expr whole, Scope scope) {
    Value result = evaluate(call.function(), scope);
    Site site = scope.siteOf(whole);
    for (Expr argument : call.arguments()) {
      result = apply(result, argument(argument, scope), site);
    }
    return result;
  }

  /** Calls a function; the result is forced, and an error in it is an unknown value. */
  public Value apply(Value function, List<Value> arguments, @Nullable Site site) {
    Value result = function;
    for (Value argument : arguments) {
      result = apply(result, argument, site);
    }
    return result;
  }

  public Value applyLater(Value function, List<Value> arguments, @Nullable Site site) {
    return new Thunk() {
      @Override
      protected Value compute() {
        return apply(function, arguments, site);
      }
    };
  }

  private Value apply(Value function, Value argument, @Nullable Site site) {
    try {
      budget.descend();
      try {
        return enter(function.force(), argument, site).force();
      } finally {
        budget.ascend();
      }
    } catch (Stuck stuck) {
      return stuck.cause().locate(site == null ? null : site.span());
    }
  }

  private Value enter(Value function, Value argument, @Nullable Site site) {
    if (function instanceof Closure closure) {
      return evaluate(closure.lambda.body(), bind(closure, argument, site));
    }
    if (function instanceof Primitive primitive) {
      List<Value> given = new ArrayList<>(primitive.given());
      given.add(argument);
      return given.size() < primitive.arity()
          ? new Primitive(primitive.name(), primitive.arity(), primitive.body(), given)
          : primitive.body().run(new Call(this, primitive.name(), given, site));
    }
    if (function instanceof Attrs set && set.isFunctor()) {
      return apply(set.get("__functor", set), List.of(set, argument), site);
    }
    if (function instanceof Unknown unknown) {
      return unknown.choice() == null
          ? unknown.appliedTo(argument)
          : unknown.lift(budget, branch -> apply(branch, argument, site));
    }
    throw Stuck.error(
        "called " + Value.describe(function) + " as a function; are there too many arguments?");
  }

  private Scope bind(Closure closure, Value argument, @Nullable Site site) {
    String parameter = closure.lambda.parameter();
    if (closure.lambda.formals() == null) {
      return closure.scope.binding(requireNonNull(parameter), argument, site);
    }
    Attrs given = Attrs.possible(argument, budget);
    Map<String, Value> variables = new HashMap<>();
    Scope scope = closure.scope.binding(variables, site);
    budget.spend(closure.formals().size());
    for (Expr.Formal formal : closure.formals()) {
      Expr fallback = formal.fallback();
      String name = formal.name();
      Slot slot = given.slots().get(name);
      if (fallback == null && slot == null && !given.isOpen()) {
        throw Stuck.error("the function needs the argument '" + name + "'");
      }
      variables.put(
          name,
          fallback != null
              ? given.get(name, delay(fallback, scope))
              : slot != null ? slot.value() : given.get(name, given));
    }
    for (String name : closure.isStrict() ? given.slots().keySet() : Set.<String>of()) {
      if (!variables.containsKey(name)) {
        throw Stuck.error("the function takes no argument '" + Bytes.toText(name) + "'");
      }
    }
    if (parameter != null) {
      variables.put(parameter, argument);
    }
    return scope;
  }
}
