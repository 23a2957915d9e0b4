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
import java.util.stream.Stream;

/** The {@code options} argument of a module: what the user's modules declare, and no more. */
final class DeclaredOptions {
  private DeclaredOptions() {}

  /** The node is asked for late, since a definition may use its own option's default. */
  static Value of(
      Library library,
      List<Value> declarations,
      Supplier<OptionNode> node,
      Unknown rest,
      OptionNode.Extent extent) {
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
                      Thunk.of(
                          () ->
                              of(
                                  library,
                                  inner,
                                  () -> node.get().at(name),
                                  rest.member(name),
                                  extent)))));
    } else {
      addEvaluated(slots, node, rest);
      if (declarations.size() > 1 && slots.containsKey("type")) {
        put(
            slots,
            "type",
            () -> library.call("type-merging", "ofDeclarations", Items.of(declarations)));
      }
    }
    if (extent == OptionNode.Extent.CLOSED) {
      return new Attrs(slots, null);
    }
    return slots.isEmpty() ? rest : new Attrs(slots, null, rest, null);
  }

  /** {@code rest} is named by the option's path. */
  private static void addEvaluated(
      Map<String, Slot> option, Supplier<OptionNode> node, Unknown rest) {
    Slot fallback = option.get("default");
    Supplier<List<Slot>> definitions =
        () -> {
          List<Slot> given = node.get().winners().stream().map(Definition::slot).toList();
          return given.isEmpty() && fallback != null ? List.of(fallback) : given;
        };
    put(option, "value", () -> node.get().value());
    put(option, "definitions", () -> new Items(definitions.get(), null));
    put(option, "isDefined", () -> Value.Bool.of(!definitions.get().isEmpty()));
    put(option, "highestPrio", () -> new Value.Int(node.get().priority()));
    put(
        option,
        "loc",
        () ->
            Items.of(Stream.of(rest.name().split("\\.", -1)).skip(1).map(Value.Str::of).toList()));
    for (String name : List.of("files", "declarations", "definitionsWithLocations", "valueMeta")) {
      option.put(name, Slot.of(rest.member(name)));
    }
  }

  private static void put(Map<String, Slot> option, String name, Supplier<Value> value) {
    option.put(name, Slot.of(Thunk.of(value)));
  }
}
