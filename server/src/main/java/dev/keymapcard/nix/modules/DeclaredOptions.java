package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The {@code options} argument of a module: what the user's modules declare, and no more. */
final class DeclaredOptions {
  private DeclaredOptions() {}

  /** The node is asked for late, since a definition may use its own option's default. */
  static Value of(List<Value> declarations, Supplier<OptionNode> node, Unknown rest) {
    NavigableMap<String, Slot> slots = new TreeMap<>();
    Map<String, List<Value>> members = new HashMap<>();
    for (Value declaration : declarations) {
      if (declaration.force() instanceof Attrs set) {
        if (set.slots().containsKey("_type")) {
          slots.putAll(set.slots());
        } else {
          set.slots()
              .forEach(
                  (name, slot) ->
                      members.computeIfAbsent(name, unused -> new ArrayList<>()).add(slot.value()));
        }
      }
    }
    if (slots.isEmpty()) {
      members.forEach(
          (name, inner) ->
              slots.put(
                  name,
                  Slot.of(
                      Thunk.of(() -> of(inner, () -> node.get().at(name), rest.member(name))))));
    } else {
      addEvaluated(slots, node);
    }
    return slots.isEmpty() ? rest : new Attrs(slots, null, rest, null);
  }

  private static void addEvaluated(Map<String, Slot> option, Supplier<OptionNode> node) {
    Slot fallback = option.get("default");
    option.put("value", Slot.of(Thunk.of(() -> node.get().value())));
    option.put(
        "definitions",
        Slot.of(
            Thunk.of(
                () -> {
                  List<Slot> given = node.get().winners().stream().map(Definition::slot).toList();
                  return new Items(
                      given.isEmpty() && fallback != null ? List.of(fallback) : given, null);
                })));
    option.put(
        "highestPrio",
        Slot.of(
            Thunk.of(
                () ->
                    new Value.Int(
                        node.get().winners().stream()
                            .mapToInt(Definition::priority)
                            .max()
                            .orElse(Definition.DEFAULT_PRIORITY)))));
  }
}
