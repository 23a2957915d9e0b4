package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Items;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.session.NixSession;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Evaluates a flake's outputs far enough to see which modules they hand to a framework. */
final class FlakeOutputs {
  private static final int SEARCH_DEPTH = 4;

  private final NixSession session;
  private final Value outputs;

  FlakeOutputs(NixSession session) {
    this.session = session;
    this.outputs = session.outputs();
  }

  List<NixSession.Configuration> defaultPackage() {
    return foundIn(List.of(member(ofSystem("packages"), "default")));
  }

  List<NixSession.Configuration> everythingBuilt() {
    List<Value> built = new ArrayList<>();
    for (String output : List.of("packages", "nixvimConfigurations", "legacyPackages", "apps")) {
      built.addAll(members(ofSystem(output)));
    }
    for (String output :
        List.of("homeConfigurations", "nixosConfigurations", "darwinConfigurations")) {
      built.addAll(members(member(outputs, output)));
    }
    return foundIn(built);
  }

  /** An output for this machine's system; else for another, as when Linux checks a Mac's config. */
  private Value ofSystem(String output) {
    Value bySystem = member(outputs, output);
    Value own = member(bySystem, NixSession.system());
    return own == Value.Null.NULL ? members(bySystem).stream().findFirst().orElse(own) : own;
  }

  /** The modules that it offers to other flakes, each kind taken together. */
  List<NixSession.Configuration> offeredModules() {
    List<Value> kinds = new ArrayList<>(members(member(outputs, "modules")));
    for (String output :
        List.of(
            "nixvimModules", "nvfModules", "homeModules", "homeManagerModules", "nixosModules")) {
      kinds.add(member(outputs, output));
    }
    List<NixSession.Configuration> offered = new ArrayList<>();
    for (Value kind : kinds) {
      List<Slot> modules = members(kind).stream().map(Slot::of).toList();
      if (!modules.isEmpty()) {
        offered.add(new NixSession.Configuration(modules, Attrs.EMPTY));
      }
    }
    return offered;
  }

  /** Those that evaluating the values comes to, and those that a library has evaluated already. */
  private List<NixSession.Configuration> foundIn(List<Value> values) {
    int before = session.configurations().size();
    Set<NixSession.Configuration> found = Collections.newSetFromMap(new IdentityHashMap<>());
    values.forEach(value -> search(value, SEARCH_DEPTH, found));
    found.addAll(session.configurationsSince(before));
    return session.configurations().stream().filter(found::contains).toList();
  }

  /** A Neovim is often wrapped by a function of pkgs, which would never look at its arguments. */
  private void search(Value lazy, int depth, Set<NixSession.Configuration> found) {
    Value value = lazy.force();
    session.configurationOf(value).ifPresent(found::add);
    List<Value> inner =
        value instanceof Unknown unknown
            ? unknown.ingredients()
            : value instanceof Items list
                ? list.slots().stream().map(Slot::value).toList()
                : value instanceof Attrs set && set.rest() == null && set.origin() != null
                    ? members(set)
                    : List.of();
    if (depth > 0) {
      inner.stream().limit(40).forEach(part -> search(part, depth - 1, found));
    }
  }

  private static Value member(Value set, String name) {
    return set.force() instanceof Attrs attrs ? attrs.get(name, Value.Null.NULL) : Value.Null.NULL;
  }

  private static List<Value> members(Value set) {
    return set.force() instanceof Attrs attrs
        ? attrs.slots().values().stream().map(Slot::value).toList()
        : List.of();
  }
}
