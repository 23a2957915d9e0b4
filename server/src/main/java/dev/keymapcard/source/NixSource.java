package dev.keymapcard.source;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Finds the config in a file or a folder, and reads its keymaps. */
final class NixSource {
  private static final int MAX_CONFIGURATIONS = 12;
  private static final int MAX_WRAPPERS = 3;

  private final Repository repository;
  private final ParsedFiles files;
  private final BooleanSupplier cancelled;
  private final String name;

  NixSource(Repository repository, ParsedFiles files, BooleanSupplier cancelled, String name) {
    this.repository = repository;
    this.files = files;
    this.cancelled = cancelled;
    this.name = name;
  }

  /** The config whose root module is a file. */
  Reading ofRoot(Path file) {
    return ofModules(
        newSession(NixSession.Switches.OFF), List.of(file), Attrs.EMPTY, ConfigReader.Part.WHOLE);
  }

  /** As much as one file and its imports tell, when it may be a part of a larger config. */
  Reading ofFile(Path file) {
    if (file.endsWith("flake.nix")) {
      return ofFolder(requireNonNull(file.getParent()));
    }
    if (!hasLargerConfig(file)) {
      return ofRoot(file);
    }
    Reading reading =
        ofModules(
            newSession(NixSession.Switches.OFF),
            List.of(file),
            Attrs.EMPTY,
            ConfigReader.Part.FRAGMENT);
    if (reading.isEmpty()) {
      reading =
          ofModules(
              newSession(NixSession.Switches.UNDECIDED),
              List.of(file),
              Attrs.EMPTY,
              ConfigReader.Part.FRAGMENT);
    }
    // A file with no keymaps need not be a module: another may import it as a plain value.
    return reading.declarations().keymaps().isEmpty() ? reading.guessed() : reading;
  }

  private NixSession newSession(NixSession.Switches switches) {
    return new NixSession(repository, files, switches, cancelled);
  }

  private boolean hasLargerConfig(Path file) {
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

  /**
   * Tries each way of finding a folder's config, until one finds keymaps or breaks on the way to
   * them.
   */
  Reading ofFolder(Path folder) {
    List<String> tried = new ArrayList<>();
    NixSession session = newSession(NixSession.Switches.OFF);
    if (Files.exists(folder.resolve("flake.nix"))) {
      Reading reading = ofFlake(session, folder);
      if (!reading.isEmpty()) {
        return reading;
      }
      tried.add("the outputs of flake.nix");
    }
    // A flake whose modules are found by an unknown function still says what arguments they get.
    Value arguments =
        session.configurations().isEmpty()
            ? Attrs.EMPTY
            : session.configurations().get(0).specialArguments();
    Path index = folder.resolve("default.nix");
    ConfigReader.Part part =
        tried.isEmpty() && hasLargerConfig(index)
            ? ConfigReader.Part.FRAGMENT
            : ConfigReader.Part.WHOLE;
    if (Files.exists(index)) {
      Reading reading =
          tried.isEmpty()
              ? ofFile(index)
              : ofModules(session, List.of(index), arguments, part).guessed();
      if (!reading.isEmpty()) {
        return reading;
      }
      tried.add("default.nix");
    }
    Orphans orphans = new Orphans(session.evaluator.imports().loader(), folder);
    tried.add(Wording.count(orphans.examined(), ".nix file"));
    List<Path> roots = orphans.roots();
    Map<Path, Condition> guards =
        hasLargerConfig(index)
            ? RivalEditors.guards(newSession(NixSession.Switches.OFF), roots, arguments)
            : Map.of();
    Reading reading = ofModules(session, roots, guards, arguments, part).guessed();
    if (reading.isEmpty() && Files.exists(folder.resolve("flake.nix"))) {
      reading = ofPossibleModules(orphans).orElse(reading);
    }
    return reading.with(orphans.unreadable(), Wording.list(tried, "and"));
  }

  /**
   * A flake may switch its modules on, or wrap them, in a way that is unknown. Goes inward from the
   * files that nothing imports until keymaps turn up, and vouches for none of them.
   */
  private Optional<Reading> ofPossibleModules(Orphans orphans) {
    NixSession session = newSession(NixSession.Switches.UNDECIDED);
    List<Path> layer = orphans.roots();
    Map<Path, Condition> guards = new HashMap<>();
    for (int depth = 0; depth <= MAX_WRAPPERS && !layer.isEmpty(); depth++) {
      Reading reading =
          ofModules(session, layer, guards, Attrs.EMPTY, ConfigReader.Part.FRAGMENT).guessed();
      if (!reading.declarations().keymaps().isEmpty()) {
        return Optional.of(reading);
      }
      layer = orphans.namedBy(layer);
      for (Path module : layer) {
        guards.put(
            module,
            new Condition(null, Unknown.opaque("whether the flake uses this module"), false, null));
      }
    }
    return Optional.empty();
  }

  private Reading ofModules(
      NixSession session, List<Path> roots, Value arguments, ConfigReader.Part part) {
    return ofModules(session, roots, Map.of(), arguments, part);
  }

  private Reading ofModules(
      NixSession session,
      List<Path> roots,
      Map<Path, Condition> guards,
      Value arguments,
      ConfigReader.Part part) {
    ConfigReader reader = new ConfigReader(session, name, part);
    int known = session.configurations().size();
    List<Slot> modules = new ArrayList<>();
    for (Path root : roots) {
      Slot file =
          Slot.at(
                  session.load(root),
                  new Site(
                      session.evaluator.imports().loader().parse(root).source().span(0, 0),
                      null,
                      null))
              .under(guards.get(root));
      if (!reader.readIfBare(file, arguments)) {
        modules.add(file);
      }
    }
    // A file may itself hand modules to a framework, as a package does.
    Reading built =
        richest(
            session,
            List.copyOf(session.configurations().subList(known, session.configurations().size())));
    return built.isEmpty() ? reader.read(new NixSession.Configuration(modules, arguments)) : built;
  }

  /**
   * The default package's config; else, of all that the flake builds or offers, the one with most
   * keymaps.
   */
  private Reading ofFlake(NixSession session, Path folder) {
    FlakeOutputs outputs = new FlakeOutputs(session, folder);
    Reading best = richest(session, outputs.defaultPackage());
    if (best.isEmpty()) {
      best = richest(session, outputs.everythingBuilt());
      // A broken machine that shows no sign of keymaps need not be the user's Neovim at all.
      best = best.concernsKeymaps() ? best : best.guessed();
    }
    return best.isEmpty() ? richest(session, outputs.offeredModules()) : best;
  }

  private Reading richest(NixSession session, List<NixSession.Configuration> candidates) {
    Reading best = new Reading(Declarations.empty(name), List.of(), "");
    List<Keymap> all = new ArrayList<>();
    for (NixSession.Configuration candidate :
        candidates.subList(0, Math.min(MAX_CONFIGURATIONS, candidates.size()))) {
      Reading reading = new ConfigReader(session, name, ConfigReader.Part.WHOLE).read(candidate);
      all.addAll(reading.declarations().keymaps());

      best = reading.isRicherThan(best) ? reading : best;
    }
    return candidates.size() > 1 ? best.besides(all) : best;
  }
}
