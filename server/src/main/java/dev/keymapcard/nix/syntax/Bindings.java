package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The bindings of a set or a let, with {@code a.b = 1; a.c = 2;} merged into one nested set. */
public final class Bindings {
  /** How a binding gets its value. */
  public enum Kind {
    PLAIN,
    /** {@code inherit a;}: its variable belongs to the scope outside. */
    INHERITED
  }

  /** One binding; {@code span} runs from the start of its path to the end of its value. */
  public record Binding(Span span, Expr.Name name, Expr value, Kind kind) {}

  private final Map<String, Binding> fixed = new LinkedHashMap<>();
  private final List<Binding> computed = new ArrayList<>(0);

  public Map<String, Binding> fixed() {
    return fixed;
  }

  /** The bindings whose names are only known at evaluation. */
  public List<Binding> computed() {
    return computed;
  }

  public List<Binding> all() {
    List<Binding> all = new ArrayList<>(fixed.values());
    all.addAll(computed);
    return all;
  }

  /** Adds {@code path = value}. Returns the binding that clashes with an earlier one, if any. */
  @Nullable Binding add(Span span, List<Expr.Name> path, Expr value, Kind kind) {
    Expr nested = value;
    for (int i = path.size() - 1; i > 0; i--) {
      Bindings inner = new Bindings();
      inner.add(new Binding(span, path.get(i), nested, kind));
      nested = new Expr.AttrSet(span, false, inner);
    }
    return add(new Binding(span, path.get(0), nested, kind));
  }

  private @Nullable Binding add(Binding binding) {
    String name = binding.name().fixed();
    if (name == null) {
      computed.add(binding);
      return null;
    }
    Binding earlier = fixed.putIfAbsent(name, binding);
    if (earlier == null) {
      return null;
    }
    if (!(earlier.value().unwrapped() instanceof Expr.AttrSet into
        && binding.value().unwrapped() instanceof Expr.AttrSet from)) {
      return binding;
    }
    Binding clash = null;
    for (Binding inner : from.bindings().all()) {
      Binding refused = into.bindings().add(inner);
      clash = clash == null ? refused : clash;
    }
    return clash;
  }
}
