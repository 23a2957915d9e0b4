package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.framework.Framework;
import dev.keymapcard.source.framework.Frameworks;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Modules that each switch on an editor and give it keymaps. When it is unknown which a system
 * imports, they may be alternatives, and merging them would raise false alarms.
 */
final class RivalEditors {

  private RivalEditors() {}

  /** A guard of its own for each rival among the roots; none if there is only one editor. */
  static Map<Path, Condition> guards(NixSession session, List<Path> roots, Value arguments) {
    List<Path> candidates = roots.stream().filter(root -> mayEnableEditor(session, root)).toList();
    if (candidates.size() < 2) {
      return Map.of();
    }
    Map<Path, Condition> guards = new HashMap<>();
    for (Path root : candidates) {
      if (isWholeEditor(
          session, new NixSession.Configuration(List.of(Slot.of(session.load(root))), arguments))) {
        guards.put(
            root,
            new Condition(
                null, Unknown.opaque("which of several editors is imported"), false, null));
      }
    }
    return guards.size() < 2 ? Map.of() : withTheirFolders(guards, roots);
  }

  /** A {@code default.nix} may import its folder by a computed list, which names no file. */
  private static Map<Path, Condition> withTheirFolders(
      Map<Path, Condition> rivals, List<Path> roots) {
    Map<Path, Condition> guards = new HashMap<>(rivals);
    for (Path root : roots) {
      for (Path folder = root.getParent(); folder != null; folder = folder.getParent()) {
        Condition guard = rivals.get(folder.resolve("default.nix"));
        if (guard != null) {
          guards.putIfAbsent(root, guard);
        }
      }
    }
    return guards;
  }

  private static boolean mayEnableEditor(NixSession session, Path root) {
    SourceText text = session.evaluator.imports().loader().parse(root).source();
    return text.mentions("enable")
        && Frameworks.ALL.stream().map(Framework::name).anyMatch(text::mentions);
  }

  private static boolean isWholeEditor(NixSession session, NixSession.Configuration module) {
    OptionNode programs = session.evaluate(module).at("programs");
    return Frameworks.ALL.stream()
            .map(Framework::name)
            .anyMatch(name -> programs.at(name, "enable").value().force() == Value.Bool.TRUE)
        && !new ConfigReader(new NixPlaces(session, ""), Part.FRAGMENT)
            .read(module, Declared.NOTHING)
            .declarations()
            .keymaps()
            .isEmpty();
  }
}
