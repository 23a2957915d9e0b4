package dev.keymapcard.nix.flake;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Where the sources of inputs can be had, with no process and no network. */
public interface InputSources {
  /** The folder that holds the source with a SHA-256, in hexadecimal. */
  Optional<Path> withHash(String hash);

  /** The folders that the user has put in the place of inputs, by paths such as "nvf/mnw". */
  Map<String, Path> overrides();

  LockFile lockIn(Path folder);

  /** Whether a folder that a flake names by its path is there, and may be read. */
  boolean isReadable(Path folder);
}
