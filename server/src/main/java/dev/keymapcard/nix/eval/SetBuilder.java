package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Evaluates the bindings of sets and lets. */
final class SetBuilder {
  private final Evaluator evaluator;

  SetBuilder(Evaluator evaluator) {
    this.evaluator = evaluator;
  }

  /** A scope in which the bindings see each other; {@code variables} receives them. */
  Scope recursiveScope(Bindings bindings, Map<String, Value> variables, Scope outer) {
    evaluator.budget().spend(2L * bindings.fixed().size());
    Scope inner = outer.binding(variables, outer.call);
    for (Map.Entry<String, Bindings.Binding> entry : bindings.fixed().entrySet()) {
      Bindings.Binding binding = entry.getValue();
      variables.put(
          entry.getKey(),
          evaluator.delay(
              binding.value(), binding.kind() == Bindings.Kind.INHERITED ? outer : inner));
    }
    return inner;
  }

  Value build(Expr.AttrSet set, Scope outer) {
    Bindings bindings = set.bindings();
    evaluator.budget().spend(2 + 4L * bindings.fixed().size());
    Map<String, Value> variables = set.recursive() ? new HashMap<>() : Map.of();
    Scope scope = set.recursive() ? recursiveScope(bindings, variables, outer) : outer;
    NavigableMap<String, Slot> slots = new TreeMap<>();
    for (Map.Entry<String, Bindings.Binding> entry : bindings.fixed().entrySet()) {
      Value shared = variables.get(entry.getKey());
      Bindings.Binding binding = entry.getValue();
      slots.put(
          entry.getKey(),
          slot(
              binding,
              shared != null ? shared : evaluator.delay(binding.value(), scope),
              scope.isUsers() ? binding.name().span() : null,
              scope));
    }
    Value overrides = variables.get("__overrides");
    if (overrides != null) {
      slots.putAll(Attrs.exact(overrides).slots());
      Attrs.exact(overrides).slots().forEach((name, slot) -> variables.replace(name, slot.value()));
    }
    Unknown rest = null;
    List<Slot> unnamed = new ArrayList<>(0);
    for (Bindings.Binding binding : bindings.computed()) {
      Unknown name =
          addComputed(binding, evaluator.name(binding.name(), scope), null, scope, slots);
      if (name != null) {
        unnamed.add(slot(binding, evaluator.delay(binding.value(), scope), null, scope));
        rest = rest == null ? name.naming(unnamed) : rest;
      }
    }
    return new Attrs(slots, outer.siteOf(set), rest, null);
  }

  /**
   * Adds a binding under its name, or under each name that it may have. Returns a name that is
   * unknown.
   */
  private @Nullable Unknown addComputed(
      Bindings.Binding binding,
      Value name,
      @Nullable Condition guard,
      Scope scope,
      NavigableMap<String, Slot> slots) {
    if (name instanceof Unknown unknown) {
      Unknown.Choice choice = unknown.choice();
      if (unknown.failed() && unknown.kind() != Unknown.Kind.SYNTAX) {
        throw new Stuck(unknown);
      }
      if (choice == null || guard != null) {
        return unknown.failed() ? null : unknown.derived();
      }
      Unknown first =
          addComputed(binding, choice.whenTrue().force(), choice.condition(), scope, slots);
      Unknown second =
          addComputed(
              binding, choice.whenFalse().force(), choice.condition().opposite(), scope, slots);
      return first != null ? first : second;
    }
    if (name != Value.Null.NULL) {
      String bytes = Expect.string(name);
      Slot slot =
          slot(
                  binding,
                  evaluator.delay(binding.value(), scope),
                  ((Value.Str) name).literal(),
                  scope)
              .under(guard);
      if (slots.putIfAbsent(bytes, slot) != null && guard == null) {
        throw Stuck.error("'" + Wording.excerpt(Bytes.toText(bytes)) + "' is already defined");
      }
    }
    return null;
  }

  private static Slot slot(
      Bindings.Binding binding, Value value, @Nullable Span name, Scope scope) {
    Site site = scope.isUsers() ? new Site(binding.span(), null, scope.call) : scope.call;
    return new Slot(value, site, name, null, false);
  }
}
