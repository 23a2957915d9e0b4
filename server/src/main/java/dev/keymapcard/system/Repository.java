package dev.keymapcard.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The part of the file system that a config may read: its own repository, and the Nix store. */
public record Repository(Path root) {
  public static final String SETTINGS_FILE = ".keymap-card.json";
  private static final Path STORE = Path.of("/nix/store");

  /**
   * The repository around a folder: the nearest checkout; without one, the outermost folder with a
   * flake or a settings file; without that, {@code fallback} if it holds the folder.
   */
  public static Repository around(Path folder, Path fallback) {
    Path marked = null;
    for (Path at = folder; at != null; at = at.getParent()) {
      if (Files.exists(at.resolve(".git"))
          || Files.exists(at.resolve(".jj"))
          || Files.exists(at.resolve(".hg"))) {
        return new Repository(real(at));
      }
      if (Files.exists(at.resolve("flake.nix")) || Files.exists(at.resolve(SETTINGS_FILE))) {
        marked = at;
      }
    }
    boolean within = folder.startsWith(fallback) && fallback.getParent() != null;
    return new Repository(real(marked != null ? marked : within ? fallback : folder));
  }

  /** The nearest folder with a flake, at or above one of this repository. */
  public Optional<Path> flakeAround(Path folder) {
    for (Path at = folder; at != null && at.startsWith(root); at = at.getParent()) {
      if (Files.exists(at.resolve("flake.nix"))) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  /** Whether a path lies inside once its links are followed. */
  public boolean allows(Path path) {
    Path real = real(path);
    return real.startsWith(root) || real.startsWith(STORE);
  }

  /** A path with its links followed, as far as it exists. */
  public static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      Path parent = path.getParent();
      return parent == null ? path : real(parent).resolve(path.getFileName());
    }
  }

  /** Whether a file is the user's to change: inside, and not in the Nix store. */
  public boolean owns(Path path) {
    Path real = real(path);
    return real.startsWith(root) && !real.startsWith(STORE);
  }
}
