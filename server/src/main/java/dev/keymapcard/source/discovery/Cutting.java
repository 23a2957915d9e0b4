package dev.keymapcard.source.discovery;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Cuts an expression out of its file, so that it can be evaluated though nothing leads to it. */
final class Cutting {
  private static final Set<String> GUARDS = Set.of("mkIf", "optionalAttrs");

  private Cutting() {}

  /** A function that gives a module, under the guards that stand around it, the innermost first. */
  static Expr module(Collection<Expr> around, Span span, Expr result) {
    return cut(around, span, result, true);
  }

  /** A function that gives any other value, which a guard would spoil. */
  static Expr value(Collection<Expr> around, Span span, Expr result) {
    return cut(around, span, result, false);
  }

  static Expr setOf(Bindings.Binding binding, Expr value) {
    Bindings one = new Bindings();
    one.fixed()
        .put(
            requireNonNull(binding.name().fixed()),
            new Bindings.Binding(binding.span(), binding.name(), value, Bindings.Kind.PLAIN));
    return new Expr.AttrSet(binding.span(), false, one);
  }

  /** The parameters of all the functions around it become those of one module. */
  private static Expr cut(Collection<Expr> around, Span span, Expr result, boolean isModule) {
    Map<String, Expr.Formal> parameters = new LinkedHashMap<>();
    Expr body = result;
    for (Expr outer : around) {
      if (outer instanceof Expr.Let let) {
        body = new Expr.Let(span, let.bindings(), body);
      } else if (outer instanceof Expr.AttrSet set && set.recursive()) {
        body = new Expr.Let(span, set.bindings(), body);
      } else if (outer instanceof Expr.With with) {
        body = new Expr.With(span, with.scope(), body);
      } else if (outer instanceof Expr.Apply call && isGuard(call) && isModule) {
        body = new Expr.Apply(span, call.function(), List.of(call.arguments().get(0), body));
      } else if (outer instanceof Expr.Lambda lambda) {
        namesOf(lambda).forEach(name -> parameters.put(name, new Expr.Formal(span, name, null)));
      }
    }
    Expr.Formals formals = new Expr.Formals(List.copyOf(parameters.values()), true);
    return new Expr.Lambda(span, null, formals, body);
  }

  private static boolean isGuard(Expr.Apply call) {
    String function = call.function().span().text();
    return call.arguments().size() == 2
        && GUARDS.contains(function.substring(function.lastIndexOf('.') + 1));
  }

  private static List<String> namesOf(Expr.Lambda lambda) {
    List<String> names = new ArrayList<>();
    if (lambda.parameter() != null) {
      names.add(lambda.parameter());
    }
    if (lambda.formals() != null) {
      lambda.formals().names().forEach(formal -> names.add(formal.name()));
    }
    return names;
  }
}
