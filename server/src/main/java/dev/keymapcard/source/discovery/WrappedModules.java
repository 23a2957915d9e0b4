package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.modules.OptionNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The modules that stand inside the options of a flake's own modules. */
final class WrappedModules {
  /** The kinds of module in one of den's aspects that can reach a Neovim. */
  private static final List<String> ASPECT_CLASSES =
      List.of("darwin", "homeManager", "nixos", "nixvim", "nvf");

  private WrappedModules() {}

  static List<Slot> in(OptionNode root) {
    List<Slot> modules = new ArrayList<>();
    OptionNode flake = root.at("flake");
    for (String output : namesIn(flake)) {
      if (output.equals("modules")) {
        flake.at(output).names().forEach(kind -> addAll(flake.at(output, kind), modules));
      } else if (output.endsWith("Modules")) {
        addAll(flake.at(output), modules);
      }
    }
    for (OptionNode owner : List.of(flake, root.at("den"))) {
      for (String aspect :
          namesIn(owner).contains("aspects") ? owner.at("aspects").names() : Set.<String>of()) {
        ASPECT_CLASSES.forEach(
            kind -> modules.addAll(owner.at("aspects", aspect, kind).asModules()));
      }
    }
    return modules;
  }

  private static Set<String> namesIn(OptionNode node) {
    return node.definition().isEmpty() ? Set.of() : node.names();
  }

  private static void addAll(OptionNode byName, List<Slot> modules) {
    byName.names().forEach(module -> modules.addAll(byName.at(module).asModules()));
  }
}
