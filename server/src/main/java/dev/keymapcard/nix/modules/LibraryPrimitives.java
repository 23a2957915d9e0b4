package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Call;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Imports;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What our library cannot say in Nix. Its files see these names, which start with "__". */
final class LibraryPrimitives implements Primitive.Body {
  private final Library library;
  private final Evaluator evaluator;

  LibraryPrimitives(Library library) {
    this.library = library;
    this.evaluator = library.evaluator();
  }

  void provideTo(Imports imports) {
    for (String name : List.of("__part", "__unknown", "__lacking", "__isKnown", "__evalModules")) {
      imports.provide(name, Primitive.of(name, 1, this));
    }
    for (String name : List.of("__withFallback", "__over", "__partlyKnown")) {
      imports.provide(name, Primitive.of(name, 2, this));
    }
    imports.provide("__merge", Primitive.of("__merge", 3, this));
  }

  @Override
  public Value run(Call call) {
    return switch (call.name()) {
      case "__part" -> evaluator.imports().library(Library.class, "lib/" + call.string(0) + ".nix");
      case "__unknown" -> Unknown.opaque(Bytes.toText(call.string(0)));
      case "__lacking" -> Unknown.lacking(Bytes.toText(call.string(0)));
      case "__isKnown" -> Value.Bool.of(!(call.lazy(0).force() instanceof Unknown));
      case "__withFallback" -> withFallback(call);
      case "__over" -> over(call);
      case "__partlyKnown" ->
          new Attrs(
              call.possibleSet(1).slots(),
              null,
              Unknown.opaque(Bytes.toText(call.string(0))),
              null);
      case "__merge" -> merge(call);
      default -> evaluateModules(call.possibleSet(0));
    };
  }

  private Value withFallback(Call call) {
    Map<String, Value> found = new HashMap<>();
    return new Attrs(
        call.possibleSet(0).slots(),
        null,
        null,
        name ->
            found.computeIfAbsent(
                name,
                unused ->
                    Thunk.of(
                        () -> evaluator.apply(call.lazy(1), List.of(Value.Str.of(name)), null))));
  }

  /** Like {@code lower // upper}, but the lower set is evaluated only for a name that needs it. */
  private Value over(Call call) {
    return new Attrs(
        call.possibleSet(0).slots(),
        null,
        null,
        name -> {
          Value lower = call.lazy(1).force();
          if (lower instanceof Attrs set) {
            Slot slot = set.slots().get(name);
            return slot != null ? slot.value() : set.unlisted(name);
          }
          return lower instanceof Unknown unknown ? unknown.member(name) : null;
        });
  }

  /** Takes a type, the steps of an option's path, and the values of its definitions. */
  private Value merge(Call call) {
    List<String> steps = new ArrayList<>();
    for (Slot step : call.possibleList(1)) {
      steps.add(step.value().force() instanceof Value.Str name ? name.bytes() : "*");
    }
    return OptionNode.merged(library, steps, call.possibleList(2), OptionType.of(call.lazy(0)))
        .value();
  }

  private Value evaluateModules(Attrs arguments) {
    Library extended = library.extendedTo(arguments.get("lib", library.lib()));
    ModuleSystem system =
        new ModuleSystem(
            extended,
            "config",
            arguments.get("specialArgs", Attrs.EMPTY),
            arguments.known("open") == Value.Bool.TRUE
                ? OptionNode.Extent.OPEN
                : OptionNode.Extent.CLOSED);
    OptionNode root =
        system.root(Items.possible(arguments.get("modules", Items.EMPTY), evaluator.budget()));
    return Attrs.of(
        Map.of(
            "config", Thunk.of(() -> library.configOf(root)),
            "options", system.options(),
            "_module", Thunk.of(() -> root.at("_module").value())));
  }
}
