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
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Our own {@code lib}: Nix files in the jar, each parsed when first needed, and the primitives they
 * use.
 */
public final class Library implements Primitive.Body {
  private final Evaluator evaluator;
  private final Value defaultArguments;

  /**
   * @param extensions a set of further attributes for {@code lib}
   * @param defaultArguments a set of the module arguments to use where a config provides none
   */
  public Library(Evaluator evaluator, Value extensions, Value defaultArguments) {
    this.evaluator = evaluator;
    this.defaultArguments = defaultArguments;
    Imports imports = evaluator.imports();
    imports.provide("lib", Thunk.of(() -> imports.library(Library.class, "lib/default.nix")));
    imports.provide("__extensions", extensions);
    for (String name : List.of("__part", "__unknown", "__evalModules")) {
      imports.provide(name, Primitive.of(name, 1, this));
    }
    for (String name : List.of("__withFallback", "__partlyKnown")) {
      imports.provide(name, Primitive.of(name, 2, this));
    }
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  public Value lib() {
    return evaluator.imports().library(Library.class, "lib/default.nix");
  }

  Attrs defaultArguments() {
    return defaultArguments.force() instanceof Attrs arguments ? arguments : Attrs.EMPTY;
  }

  /** Evaluates modules of which a framework that we cannot see declares most options. */
  public OptionNode evaluate(List<Slot> modules, Value specialArguments) {
    return new ModuleSystem(this, "config", specialArguments, OptionNode.Extent.OPEN).root(modules);
  }

  /** What a function gives for the arguments that a module gets before any config exists. */
  public Value callAsModule(Value function, Value specialArguments) {
    return Thunk.of(
            () ->
                new ModuleSystem(
                        this,
                        "config",
                        Attrs.of(Map.of("config", Unknown.opaque("config")))
                            .update(
                                Attrs.possible(specialArguments, evaluator.budget()),
                                evaluator.budget()),
                        OptionNode.Extent.OPEN)
                    .call(function))
        .force();
  }

  @Override
  public Value run(Call call) {
    return switch (call.name()) {
      case "__part" -> evaluator.imports().library(Library.class, "lib/" + call.string(0) + ".nix");
      case "__unknown" -> Unknown.opaque(Bytes.toText(call.string(0)));
      case "__withFallback" -> withFallback(call);
      case "__partlyKnown" ->
          new Attrs(
              call.possibleSet(1).slots(),
              null,
              Unknown.opaque(Bytes.toText(call.string(0))),
              null);
      default -> {
        Attrs arguments = call.possibleSet(0);
        OptionNode.Extent extent =
            arguments.known("open") == Value.Bool.TRUE
                ? OptionNode.Extent.OPEN
                : OptionNode.Extent.CLOSED;
        yield new ModuleSystem(this, "config", arguments.get("specialArgs", Attrs.EMPTY), extent)
            .root(Items.possible(arguments.get("modules", Items.EMPTY), evaluator.budget()))
            .value();
      }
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
}
