package dev.keymapcard.nix.modules;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Evaluator;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Thunk;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.Expr;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects modules through their imports, and gives each its arguments. */
final class ModuleSystem {
  private static final int MAX_MODULES = 20_000;
  private static final List<String> NOT_DEFINITIONS =
      List.of(
          "imports",
          "require",
          "options",
          "config",
          "disabledModules",
          "freeformType",
          "_file",
          "_class",
          "key");

  private final Library library;
  private final Evaluator evaluator;
  private final String path;
  private final Value specialArguments;
  private final OptionNode.Extent extent;
  private final List<Definition> definitions = new ArrayList<>();
  private final List<Value> declarations = new ArrayList<>();

  /** Without those of the stand-ins for frameworks, whose {@code _file} is null. */
  private final List<Value> realDeclarations = new ArrayList<>();

  private final Set<Path> disabled = new HashSet<>();
  private final Set<String> keys = new HashSet<>();
  private final Map<String, Value> arguments = new HashMap<>();
  private int depth;
  private @Nullable OptionNode root;
  private @Nullable OptionType freeform;
  private List<Slot> rootModules = List.of();
  private final Value config =
      Thunk.of(
          () ->
              root == null
                  ? Unknown.error("infinite recursion: config is needed to find the modules")
                  : configOf(root));

  private final Value options = Thunk.of(this::declaredOptions);

  ModuleSystem(Library library, String path, Value specialArguments, OptionNode.Extent extent) {
    this.library = library;
    this.evaluator = library.evaluator();
    this.path = path;
    this.specialArguments = specialArguments;
    this.extent = extent;
  }

  OptionNode root(List<Slot> modules) {
    rootModules = modules;
    int known;
    do {
      known = disabled.size();
      collect(modules);
    } while (disabled.size() > known);
    // As in nixpkgs, the definitions of the module that was found last come first.
    Collections.reverse(definitions);
    root = OptionNode.root(library, path, definitions, declarations, freeform, extent);
    return root;
  }

  Value options() {
    return options;
  }

  /** Modules see {@code _module} in their config, though the result has none. */
  private Value configOf(OptionNode ready) {
    return extent == OptionNode.Extent.CLOSED && ready.value().force() instanceof Attrs set
        ? set.update(
            Attrs.of(Map.of("_module", Thunk.of(() -> ready.at("_module").value()))),
            evaluator.budget())
        : ready.value();
  }

  private void collect(List<Slot> modules) {
    definitions.clear();
    declarations.clear();
    realDeclarations.clear();
    keys.clear();
    Set<Value> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Slot> pending = new ArrayDeque<>(modules);
    depth = 0;
    for (int count = 0, levelEnd = pending.size(); !pending.isEmpty(); count++) {
      if (count == levelEnd) {
        depth++;
        levelEnd += pending.size();
      }
      Slot module = pending.removeFirst();
      if (count > MAX_MODULES) {
        definitions.add(
            Definition.of(
                module.holding(
                    Unknown.error(
                        "there are more modules than the limit of "
                            + MAX_MODULES
                            + "; do they import each other without end?"))));
        return;
      }
      Value source = Thunk.of(() -> source(module)).force();
      if (source instanceof Unknown || seen.add(source)) {
        add(
            module.holding(isFunction(source) ? Thunk.of(() -> call(source)).force() : source),
            pending);
      }
    }
  }

  /** The module itself, if it is given by its path. */
  private Value source(Slot module) {
    Value value = module.value().force();
    if (!(value instanceof Value.FilePath || value instanceof Value.Str)) {
      return value;
    }
    Path file = evaluator.imports().resolve(value);
    return disabled.contains(file) ? Attrs.EMPTY : evaluator.imports().load(file);
  }

  private void add(Slot module, Deque<Slot> pending) {
    Value value = module.value().force();
    Unknown.Choice choice = value instanceof Unknown unknown ? unknown.choice() : null;
    if (choice != null) {
      pending.add(module.holding(choice.whenTrue()).under(choice.condition()));
      pending.add(module.holding(choice.whenFalse()).under(choice.condition().opposite()));
    } else if (value instanceof Attrs set && !set.slots().containsKey("_type")) {
      add(set, module, pending);
    } else if (value instanceof Attrs || value instanceof Unknown) {
      definitions.add(Definition.of(module, depth));
    } else if (value instanceof Items list) {
      list.slots().forEach(item -> pending.add(item.under(module.guard())));
    } else if (isFunction(value) || value instanceof Value.FilePath) {
      pending.add(module);
    } else {
      definitions.add(
          Definition.of(
              module.holding(
                  Unknown.error(
                      "a module must be a set or a function, not " + Value.describe(value)))));
    }
  }

  private void add(Attrs set, Slot module, Deque<Slot> pending) {
    boolean isFull =
        set.slots().containsKey("config")
            || set.slots().containsKey("options")
            || set.slots().containsKey("imports");
    if (isFull && set.known("key") instanceof Value.Str key && !keys.add(key.bytes())) {
      return;
    }
    if (set.slots().containsKey("freeformType")) {
      freeform = OptionType.ofFreeform(set.get("freeformType", set));
    }
    for (Slot imported : listed(set, "imports")) {
      pending.add(imported.under(module.guard()));
    }
    for (Slot name : listed(set, "disabledModules")) {
      if (name.value().force() instanceof Value.FilePath file
          && Thunk.of(() -> Value.FilePath.of(evaluator.imports().resolve(file))).force()
              instanceof Value.FilePath resolved) {
        disabled.add(Path.of(Bytes.toText(resolved.bytes())));
      }
    }
    if (set.slots().containsKey("options")) {
      declarations.add(set.get("options", Attrs.EMPTY));
      if (set.known("_file") != Value.Null.NULL) {
        realDeclarations.add(set.get("options", Attrs.EMPTY));
      }
    }
    Slot explicit = set.slots().get("config");
    if (explicit != null) {
      definitions.add(Definition.of(explicit.under(module.guard()), depth));
    }
    NavigableMap<String, Slot> shorthand = new TreeMap<>(set.slots());
    for (String name : NOT_DEFINITIONS) {
      shorthand.remove(name);
    }
    definitions.add(
        Definition.of(module.holding(new Attrs(shorthand, set.origin(), set.rest(), null)), depth));
  }

  private List<Slot> listed(Attrs module, String name) {
    Slot slot = module.slots().get(name);
    if (slot == null) {
      return List.of();
    }
    List<Slot> items = new ArrayList<>();
    for (Slot item : Definitions.items(slot.valueOr(Items.EMPTY), evaluator.budget())) {
      items.add(item.orAt(slot.site()));
    }
    return items;
  }

  private static boolean isFunction(Value value) {
    return value instanceof Closure
        || value instanceof Primitive
        || (value instanceof Attrs set && set.slots().containsKey("__functor"));
  }

  Value call(Value function) {
    Attrs special = Attrs.possible(specialArguments, evaluator.budget());
    NavigableMap<String, Slot> given = new TreeMap<>();
    given.put("config", Slot.of(config));
    given.put("lib", Slot.of(library.lib()));
    given.put("options", Slot.of(options));
    given.put("specialArgs", Slot.of(specialArguments));
    if (extent == OptionNode.Extent.OPEN) {
      // A module may hand all its arguments on, as "args@{ ... }: import ./x.nix args" does.
      for (String name : List.of("pkgs", "inputs", "helpers")) {
        given.put(name, Slot.of(Thunk.of(() -> argument(name))));
      }
    }
    given.putAll(special.slots());
    Set<String> named = new HashSet<>();
    for (Map.Entry<String, Boolean> formal : formalsOf(function).entrySet()) {
      String name = formal.getKey();
      named.add(name);
      if (!given.containsKey(name) && !formal.getValue()) {
        given.put(name, Slot.of(Thunk.of(() -> argument(name))));
      }
    }
    if (function instanceof Closure closure && closure.isStrict()) {
      given.keySet().retainAll(named);
    }
    return evaluator.apply(function, List.of(new Attrs(given, null)), null);
  }

  /** The arguments that a function names, and whether each has a default. */
  private Map<String, Boolean> formalsOf(Value function) {
    Map<String, Boolean> formals = new HashMap<>();
    if (function instanceof Closure closure) {
      for (Expr.Formal formal : closure.formals()) {
        formals.put(formal.name(), formal.fallback() != null);
      }
    } else if (library.call("trivial", "functionArgs", function) instanceof Attrs set) {
      set.slots()
          .forEach((name, slot) -> formals.put(name, slot.value().force() == Value.Bool.TRUE));
    }
    return formals;
  }

  private Value declaredOptions() {
    OptionNode ready = root;
    Unknown rest = Unknown.opaque("options");
    return ready == null
        ? rest
        : DeclaredOptions.of(library, realDeclarations, () -> ready, rest, extent);
  }

  /** An argument from {@code _module.args}, unless those cannot be looked at yet. */
  private Value argument(String name) {
    OptionNode ready = root;
    if (ready != null && ready.isUnfolded()) {
      Optional<Slot> defined = ready.at("_module", "args", name).definition();
      if (defined.isPresent()) {
        return defined.get().value();
      }
    }
    if (name.equals("extendModules") || name.equals("moduleType")) {
      Attrs system =
          Attrs.of(
              Map.of("modules", new Items(rootModules, null), "specialArgs", specialArguments));
      return library.call("modules", name + "Of", library.lib(), system);
    }
    return library.defaultArguments().get(name, arguments.computeIfAbsent(name, Unknown::opaque));
  }
}
