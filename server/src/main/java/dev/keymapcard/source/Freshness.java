package dev.keymapcard.source;

import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.revision.Reviser;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.SourceText;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells what has changed of all that a config was read from. */
public final class Freshness {
  private final List<NixFile> files;
  private final List<SourceText> scripts;
  private final Map<File, Long> times = new HashMap<>();

  public Freshness(Config config) {
    this.files = config.files();
    this.scripts = config.scripts();
    Set<Path> watched = new HashSet<>();
    // A folder's time changes when a module is added to it.
    for (NixFile file : files) {
      file.source().path().map(Path::getParent).ifPresent(watched::add);
    }
    Set<Path> others = new HashSet<>(config.read());
    files.forEach(file -> file.source().path().ifPresent(others::remove));
    watched.addAll(others);
    Optional.ofNullable(config.root()).ifPresent(watched::add);
    Optional.ofNullable(config.settings().file()).ifPresent(watched::add);
    Optional.ofNullable(config.settings().card().get(CardOption.TEMPLATE))
        .map(Path::of)
        .ifPresent(watched::add);
    for (Path path : watched) {
      times.put(path.toFile(), path.toFile().lastModified());
    }
  }

  public boolean holds(ParsedFiles parsed) {
    return changes(parsed).filter(List::isEmpty).isPresent();
  }

  /** The Nix files that have another text now; nothing if anything else has changed. */
  Optional<List<Reviser.Version>> changes(ParsedFiles parsed) {
    if (!scripts.stream().allMatch(parsed::isCurrent)
        || !times.entrySet().stream()
            .allMatch(time -> time.getKey().lastModified() == time.getValue())) {
      return Optional.empty();
    }
    List<Reviser.Version> changed = new ArrayList<>();
    try {
      for (NixFile file : files) {
        NixFile now = parsed.parse(file.source().path().orElseThrow());
        if (!now.source().equals(file.source())) {
          changed.add(new Reviser.Version(file, now));
        }
      }
    } catch (Failure | Stuck gone) {
      return Optional.empty();
    }
    return Optional.of(changed);
  }
}
