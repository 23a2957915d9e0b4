package dev.keymapcard.source.files;

import dev.keymapcard.source.script.RuntimePath;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * A runtime path whose first folder is put together from files and folders of the repository, as
 * Home Manager puts {@code ~/.config/nvim} together.
 */
public final class MountedPath implements RuntimePath {
  private static final Path HOME = Path.of("/.config/nvim");

  private final RuntimePath real;
  private final Map<Path, Path> mounts = new LinkedHashMap<>();

  /** {@code byName} has each file or folder by its name in the config folder, "" for all of it. */
  public MountedPath(Map<String, Path> byName, RuntimePath real) {
    this.real = real;
    byName.forEach((name, source) -> mounts.put(HOME.resolve(name), source));
  }

  @Override
  public List<Path> folders() {
    Stream<Path> home =
        mounts.isEmpty()
            ? Stream.empty()
            : Stream.of(mounts.size() == 1 ? mounts.getOrDefault(HOME, HOME) : HOME);
    return Stream.concat(home, real.folders().stream()).distinct().toList();
  }

  @Override
  public List<Path> list(Path folder) {
    Set<Path> entries = new TreeSet<>();
    sourcesOf(folder)
        .flatMap(source -> real.list(source).stream())
        .forEach(entry -> entries.add(folder.resolve(entry.getFileName())));
    for (Path mount : mounts.keySet()) {
      if (folder.startsWith(HOME) && mount.startsWith(folder) && !mount.equals(folder)) {
        entries.add(folder.resolve(mount.getName(folder.getNameCount())));
      }
    }
    return List.copyOf(entries);
  }

  @Override
  public Optional<SourceText> read(Path file) {
    return sourcesOf(file).flatMap(source -> real.read(source).stream()).findFirst();
  }

  private Stream<Path> sourcesOf(Path path) {
    return !path.startsWith(HOME)
        ? Stream.of(path)
        : mounts.entrySet().stream()
            .filter(mount -> path.startsWith(mount.getKey()))
            .map(mount -> mount.getValue().resolve(mount.getKey().relativize(path)));
  }
}
