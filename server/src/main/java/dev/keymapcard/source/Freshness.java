package dev.keymapcard.source;

import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.text.SourceText;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells whether anything that a config was read from has changed since. */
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
    return files.stream().allMatch(parsed::isCurrent)
        && scripts.stream().allMatch(parsed::isCurrent)
        && times.entrySet().stream()
            .allMatch(time -> time.getKey().lastModified() == time.getValue());
  }
}
