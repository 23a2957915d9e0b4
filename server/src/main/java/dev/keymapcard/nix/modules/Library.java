package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Imports;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Our own {@code lib}: Nix files in the jar, each parsed when first needed, and the primitives they
 * use.
 */
public final class Library {
  private final Evaluator evaluator;
  private final Value defaultArguments;
  private final Value lib;
  private final @Nullable Witness witness;

  /** The root behind the {@code config} of each system that Nix code has evaluated. */
  private final IdentityHashMap<Value, OptionNode> roots;

  /**
   * @param extensions a set of further attributes for {@code lib}
   * @param defaultArguments a set of the module arguments to use where a config provides none
   */
  public Library(
      Evaluator evaluator, Value extensions, Value defaultArguments, @Nullable Witness witness) {
    this.evaluator = evaluator;
    this.defaultArguments = defaultArguments;
    this.witness = witness;
    this.roots = new IdentityHashMap<>();
    Imports imports = evaluator.imports();
    this.lib = Thunk.of(() -> imports.library(Library.class, "lib/default.nix"));
    imports.provide("lib", lib);
    imports.provide("__extensions", extensions);
    new LibraryPrimitives(this).provideTo(imports);
  }

  private Library(Library other, Value lib) {
    this.evaluator = other.evaluator;
    this.defaultArguments = other.defaultArguments;
    this.witness = other.witness;
    this.roots = other.roots;
    this.lib = lib;
  }

  /** The same, for modules that get an extended {@code lib}. */
  Library extendedTo(Value extended) {
    return new Library(this, extended);
  }

  public Evaluator evaluator() {
    return evaluator;
  }

  public Value lib() {
    return lib;
  }

  @Nullable Witness witness() {
    return witness;
  }

  Attrs defaultArguments() {
    return defaultArguments.force() instanceof Attrs arguments ? arguments : Attrs.EMPTY;
  }

  /** Calls a function of one of our library's files. */
  Value call(String part, String function, Value... arguments) {
    Value file = evaluator.imports().library(Library.class, "lib/" + part + ".nix").force();
    return file instanceof Attrs functions
        ? evaluator.apply(functions.get(function, Value.Null.NULL), List.of(arguments), null)
        : file;
  }

  /** Evaluates modules of which a framework that we cannot see declares most options. */
  public OptionNode evaluate(List<Slot> modules, Value specialArguments) {
    return new ModuleSystem(this, "config", specialArguments, OptionNode.Extent.OPEN).root(modules);
  }

  Value configOf(OptionNode root) {
    Value config = root.value().force();
    roots.put(config, root);
    return config;
  }

  /** The options behind the {@code config} that {@code lib.evalModules} gave. */
  public Optional<OptionNode> rootOf(Value config) {
    return Optional.ofNullable(roots.get(config.force()));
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
}
