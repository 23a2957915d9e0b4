package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Expr;
import java.util.ArrayList;
import java.util.List;

/** A function written in Nix. */
public final class Closure implements Value {
  public final Expr.Lambda lambda;
  final Scope scope;

  Closure(Expr.Lambda lambda, Scope scope) {
    this.lambda = lambda;
    this.scope = scope;
  }

  public Expr body() {
    return lambda.body();
  }

  /** The names in its set pattern; none if it takes a plain argument. */
  public List<Expr.Formal> formals() {
    Expr.Formals formals = lambda.formals();
    return formals == null ? List.of() : formals.names();
  }

  /** Whether it refuses attributes that its pattern does not name. */
  public boolean isStrict() {
    Expr.Formals formals = lambda.formals();
    return formals != null && !formals.ellipsis();
  }

  /** The arguments that it still takes before it gives anything but a function. */
  public List<String> awaited() {
    List<String> names = new ArrayList<>();
    for (Expr body = lambda; body.unwrapped() instanceof Expr.Lambda inner; body = inner.body()) {
      names.add(inner.parameter() == null ? "{ … }" : inner.parameter());
    }
    return names;
  }
}
