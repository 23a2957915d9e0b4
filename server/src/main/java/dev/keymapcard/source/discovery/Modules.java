package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.framework.BareFiles;
import dev.keymapcard.source.options.Declared;
import dev.keymapcard.source.options.NixPlaces;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Evaluates files of one repository as modules. */
final class Modules {
  static final int MAX_CONFIGURATIONS = 12;

  private final Repository repository;
  private final NixSession.Setup setup;
  private final String name;

  Modules(NixSession.Setup setup, String name) {
    this.repository = setup.repository();
    this.setup = setup;
    this.name = name;
  }

  NixSession newSession(NixSession.Switches switches) {
    return new NixSession(setup.with(switches));
  }

  NixSession newSession(NixSession.Libraries libraries) {
    return new NixSession(setup.with(libraries));
  }

  NixPlaces placesIn(NixSession session) {
    return new NixPlaces(session, name);
  }

  /** A default package that is an editor and hides nothing is the config, even with no keymaps. */
  FoundConfig ofDefaultPackage(NixSession session, List<NixSession.Configuration> candidates) {
    if (candidates.size() != 1 || candidates.get(0).framework().isEmpty()) {
      return richest(session, candidates);
    }
    FoundConfig found =
        new ConfigReader(placesIn(session), Part.WHOLE).read(candidates.get(0), Declared.NOTHING);
    return found.hidesKeymaps() ? found : found.settled();
  }

  FoundConfig nothing() {
    return new FoundConfig(Declarations.empty(name), List.of(), "");
  }

  FoundConfig ofRoot(Path file) {
    return alone(file, NixSession.Switches.OFF, Part.WHOLE);
  }

  FoundConfig ofFile(Path file) {
    if (!hasLargerConfig(file)) {
      return ofRoot(file);
    }
    FoundConfig found = alone(file, NixSession.Switches.OFF, Part.FRAGMENT);
    if (found.isEmpty()) {
      found = alone(file, NixSession.Switches.UNDECIDED, Part.FRAGMENT);
    }
    // A file with no keymaps need not be a module: another may import it as a plain value.
    return found.declarations().keymaps().isEmpty() ? found.guessed() : found;
  }

  private FoundConfig alone(Path file, NixSession.Switches switches, Part part) {
    return read(newSession(switches), List.of(file), Map.of(), Attrs.EMPTY, part);
  }

  boolean hasLargerConfig(Path file) {
    for (Path folder = file.getParent();
        folder != null && folder.startsWith(repository.root());
        folder = folder.getParent()) {
      Path index = folder.resolve("default.nix");
      if (Files.exists(folder.resolve("flake.nix"))
          || (!index.equals(file) && Files.exists(index))) {
        return true;
      }
    }
    return false;
  }

  FoundConfig read(
      NixSession session,
      List<Path> roots,
      Map<Path, Condition> guards,
      Value arguments,
      Part part) {
    NixPlaces places = new NixPlaces(session, name);
    int known = session.configurations().size();
    List<Slot> modules = new ArrayList<>();
    Declared bare = Declared.NOTHING;
    for (Path root : roots) {
      Span start = session.evaluator.imports().loader().parse(root).source().span(0, 0);
      Slot file = Slot.at(session.load(root), new Site(start, null, null)).under(guards.get(root));
      Optional<Declared> entries = BareFiles.read(file, arguments, places);
      if (entries.isPresent()) {
        bare = bare.plus(entries.get());
      } else {
        modules.add(file);
      }
    }
    // A file may itself hand modules to a framework, as a package does.
    FoundConfig built = richest(session, session.configurationsSince(known));
    return built.isEmpty()
        ? new ConfigReader(places, part)
            .read(new NixSession.Configuration(modules, arguments), bare)
        : built;
  }

  /** Of several configs, the one with the most keymaps. */
  FoundConfig richest(NixSession session, List<NixSession.Configuration> candidates) {
    FoundConfig best = nothing();
    List<Keymap> all = new ArrayList<>();
    for (NixSession.Configuration candidate :
        candidates.subList(0, Math.min(MAX_CONFIGURATIONS, candidates.size()))) {
      FoundConfig found =
          new ConfigReader(new NixPlaces(session, name), Part.WHOLE)
              .read(candidate, Declared.NOTHING);
      all.addAll(found.ownKeymaps());
      best = found.isRicherThan(best) ? found : best;
    }
    return candidates.size() > 1 ? best.besides(all) : best;
  }
}
