package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Imports;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.session.NixSession;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A folder that is being searched, with what the strategies share. */
final class Folder {
  final Path path;
  final Modules modules;
  final NixSession session;
  private @Nullable Orphans orphans;
  private @Nullable Value arguments;
  private @Nullable UsedFiles used;

  Folder(Path path, Modules modules) {
    this.path = path;
    this.modules = modules;
    this.session = modules.newSession(NixSession.Switches.OFF);
  }

  boolean hasFlake() {
    return Files.exists(path.resolve("flake.nix"));
  }

  Path index() {
    return path.resolve("default.nix");
  }

  /** Whether it is all of a config, or a part of one further up. */
  Part part() {
    return !hasFlake() && modules.hasLargerConfig(index()) ? Part.FRAGMENT : Part.WHOLE;
  }

  /** A flake whose modules are found by an unknown function still says what arguments they get. */
  Value arguments() {
    if (arguments == null) {
      List<NixSession.Configuration> seen = session.configurations();
      arguments = seen.isEmpty() ? Attrs.EMPTY : seen.get(0).specialArguments();
    }
    return arguments;
  }

  Orphans orphans() {
    if (orphans == null) {
      orphans = new Orphans(session.evaluator.imports().loader(), path);
    }
    return orphans;
  }

  /** False only for a file to which the flake cannot lead. An unknown library may read any. */
  boolean mayUse(Path file) {
    if (!hasFlake()
        || !(session.outputs().force() instanceof Attrs outputs)
        || (outputs.rest() != null && outputs.rest().name().startsWith("inputs."))) {
      return true;
    }
    if (used == null) {
      Path flake = path.resolve("flake.nix");
      Imports imports = session.evaluator.imports();
      Set<Path> evaluated = new HashSet<>();
      imports.files().forEach(read -> read.source().path().ifPresent(evaluated::add));
      used = new UsedFiles(flake, imports.loader().parse(flake), orphans().files(), evaluated);
    }
    return used.mayInclude(file);
  }
}
