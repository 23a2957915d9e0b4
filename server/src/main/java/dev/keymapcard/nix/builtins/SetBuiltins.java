package dev.keymapcard.nix.builtins;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Builtins on sets. An attribute's site and guard go with it into lists and other sets. */
final class SetBuiltins implements Primitive.Body {
  static final String NAMES =
      "attrNames:1 attrValues:1 getAttr:2 hasAttr:2 removeAttrs:2 listToAttrs:1 intersectAttrs:2 catAttrs:2 mapAttrs:2 "
          + "zipAttrsWith:2 functionArgs:1 unsafeGetAttrPos:2 mapAttrsToList:2 filterAttrs:2 derivation:1";

  @Override
  public Value run(Call call) {
    return switch (call.name()) {
      case "attrNames" -> toList(call, call.possibleSet(0), SetBuiltins::nameOf);
      case "attrValues" -> toList(call, call.possibleSet(0), (name, slot) -> slot.value());
      case "mapAttrsToList" ->
          toList(
              call,
              call.possibleSet(1),
              (name, slot) -> call.invokeLater(slot, nameOf(name, slot), slot.value()));
      case "getAttr" -> Expect.attribute(call.possibleSet(1), call.string(0));
      case "hasAttr" -> call.possibleSet(1).has(call.string(0));
      case "removeAttrs" -> remove(call);
      case "listToAttrs" -> fromList(call);
      case "intersectAttrs" -> intersect(call);
      case "catAttrs" -> collect(call);
      case "mapAttrs" -> map(call);
      case "filterAttrs" -> filter(call);
      case "zipAttrsWith" -> zip(call);
      case "derivation" ->
          call.possibleSet(0)
              .update(
                  Attrs.of(
                      Map.of(
                          "type",
                          Value.Str.of("derivation"),
                          "drvAttrs",
                          call.lazy(0),
                          "outPath",
                          Unknown.opaque("a derivation's output"),
                          "drvPath",
                          Unknown.opaque("a derivation's path"))),
                  call.budget());
      case "functionArgs" -> formals(call.value(0));
      default -> {
        Slot slot = call.possibleSet(1).slots().get(call.string(0));
        yield slot == null || slot.name() == null ? Value.Null.NULL : Attrs.position(slot.name());
      }
    };
  }

  private static Value nameOf(String name, Slot slot) {
    return new Value.Str(name, slot.name(), null);
  }

  private static Value toList(Call call, Attrs set, BiFunction<String, Slot, Value> item) {
    call.budget().allowList(set.slots().size(), 3);
    List<Slot> slots = new ArrayList<>();
    for (Map.Entry<String, Slot> entry : set.slots().entrySet()) {
      slots.add(entry.getValue().holding(item.apply(entry.getKey(), entry.getValue())));
    }
    if (set.rest() != null) {
      slots.add(Slot.hole(set.rest(), call.site()));
    }
    return new Items(slots, null);
  }

  private static Value remove(Call call) {
    if (call.lazy(0).force() instanceof Unknown unknown && unknown.choice() == null) {
      return unknown.derived();
    }
    Attrs set = call.possibleSet(0);
    call.budget().spend(set.slots().size());
    NavigableMap<String, Slot> slots = new TreeMap<>(set.slots());
    for (Slot name : call.exactList(1)) {
      slots.remove(Expect.string(name.value()));
    }
    return set.withSlots(slots);
  }

  private static Value fromList(Call call) {
    NavigableMap<String, Slot> slots = new TreeMap<>();
    Unknown rest = null;
    for (Slot item : call.possibleList(0)) {
      call.budget().spend(3);
      Attrs pair = Attrs.possible(item.value(), call.budget());
      Value name = Expect.attribute(pair, "name").force();
      if (name instanceof Unknown unknown && !unknown.failed()) {
        rest = item.hole() ? (Unknown) item.value() : unknown.derived();
      } else {
        String bytes = Expect.string(name);
        Slot earlier = slots.get(bytes);
        if (earlier == null || earlier.doubt() != null) {
          Slot slot =
              new Slot(
                  Expect.attribute(pair, "value"),
                  item.site(),
                  ((Value.Str) name).literal(),
                  item.guard(),
                  false);
          slots.put(bytes, earlier == null ? slot : Attrs.over(slot, earlier));
        }
      }
    }
    return new Attrs(slots, call.site(), rest, null);
  }

  private static Value intersect(Call call) {
    Attrs from = call.possibleSet(1);
    NavigableMap<String, Slot> slots = new TreeMap<>();
    for (String name : Attrs.exact(call.lazy(0)).slots().keySet()) {
      call.budget().spend(1);
      Slot slot = from.slots().get(name);
      Value unlisted = slot == null ? from.unlisted(name) : null;
      if (slot != null || unlisted != null) {
        slots.put(name, slot != null ? slot : Slot.of(requireNonNull(unlisted)));
      }
    }
    return new Attrs(slots, from.origin());
  }

  private static Value collect(Call call) {
    List<Slot> slots = new ArrayList<>();
    for (Slot item : call.possibleList(1)) {
      call.budget().spend(1);
      Attrs set = Attrs.possible(item.value(), call.budget());
      Slot slot = set.slots().get(call.string(0));
      if (slot != null) {
        slots.add(slot.under(item.guard()));
      } else if (set.rest() != null) {
        slots.add(Slot.hole(set.rest(), item.site()));
      }
    }
    return new Items(slots, null);
  }

  private static Value map(Call call) {
    Attrs set = call.possibleSet(1);
    call.budget().spend(4L * set.slots().size());
    NavigableMap<String, Slot> slots = new TreeMap<>(set.slots());
    slots.replaceAll(
        (name, slot) -> slot.holding(call.invokeLater(slot, nameOf(name, slot), slot.value())));
    return new Attrs(
        slots,
        set.origin(),
        set.rest(),
        !set.isOpen()
            ? null
            : name -> {
              Value unlisted = set.unlisted(name);
              return unlisted == null
                  ? null
                  : Thunk.of(() -> call.invoke(Value.Str.of(name), unlisted));
            });
  }

  private static Value filter(Call call) {
    Attrs set = call.possibleSet(1);
    NavigableMap<String, Slot> slots = new TreeMap<>();
    set.slots()
        .forEach(
            (name, slot) -> {
              Value truth = Expect.condition(call.invoke(nameOf(name, slot), slot.value()));
              if (truth != Value.Bool.FALSE) {
                slots.put(
                    name,
                    truth instanceof Unknown unknown
                        ? slot.under(new Condition(unknown.where(), unknown, false, null))
                        : slot);
              }
            });
    return new Attrs(slots, set.origin(), set.rest(), null);
  }

  private static Value zip(Call call) {
    Map<String, List<Slot>> columns = new HashMap<>();
    Unknown rest = null;
    List<Attrs> open = new ArrayList<>();
    for (Slot item : call.possibleList(1)) {
      Attrs set = Attrs.possible(item.value(), call.budget());
      if (set.isOpen() && set.rest() == null) {
        open.add(set);
      }
      call.budget().spend(3L * set.slots().size());
      set.slots()
          .forEach(
              (name, slot) ->
                  columns
                      .computeIfAbsent(name, unused -> new ArrayList<>())
                      .add(slot.under(item.guard())));
      rest = rest == null ? set.rest() : rest;
    }
    NavigableMap<String, Slot> slots = new TreeMap<>();
    columns.forEach(
        (name, column) -> {
          // One that alone makes the attribute is certain to be there whenever the attribute is.
          Slot first = column.get(0);
          Slot own = new Slot(first.value(), first.site(), first.name(), null, false);
          Value values = new Items(column.size() == 1 ? List.of(own) : column, null);
          slots.put(
              name,
              (column.size() == 1 ? first : own)
                  .holding(call.invokeLater(first, nameOf(name, first), values)));
        });
    return new Attrs(
        slots, call.site(), rest, open.isEmpty() ? null : name -> zipUnlisted(call, open, name));
  }

  /** Our {@code lib} does not list its names, yet a deep merge with it must keep them. */
  private static @Nullable Value zipUnlisted(Call call, List<Attrs> sets, String name) {
    List<Value> values = new ArrayList<>();
    for (Attrs set : sets) {
      Value value = set.unlisted(name);
      if (value != null) {
        values.add(value);
      }
    }
    return values.isEmpty()
        ? null
        : call.invokeLater(Slot.of(values.get(0)), Value.Str.of(name), Items.of(values));
  }

  private static Value formals(Value function) {
    if (!Value.typeOf(function).equals("lambda")) {
      throw Stuck.expected("a function", function);
    }
    NavigableMap<String, Slot> slots = new TreeMap<>();
    for (Expr.Formal formal :
        function instanceof Closure closure ? closure.formals() : List.<Expr.Formal>of()) {
      slots.put(
          formal.name(),
          new Slot(Value.Bool.of(formal.fallback() != null), null, formal.span(), null, false));
    }
    return new Attrs(slots, null);
  }
}
