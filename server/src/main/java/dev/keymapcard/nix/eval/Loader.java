package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.NixFile;
import java.nio.file.Path;
import java.util.SortedMap;

/**
 * The evaluator's only way to files. Each method throws a {@link Failure} for a path it may not
 * read.
 */
public interface Loader {
  /** What is at a path. */
  enum Entry {
    REGULAR,
    DIRECTORY,
    SYMLINK,
    UNKNOWN,
    MISSING
  }

  NixFile parse(Path file);

  Author authorOf(NixFile file);

  byte[] read(Path file);

  /** The entries of a folder by name, with links not followed. */
  SortedMap<String, Entry> list(Path folder);

  /** What a path is, with a link at its end not followed. */
  Entry type(Path path);

  /** Where a link leads, one step on. */
  Path target(Path link);

  boolean allows(Path path);

  boolean isBeingEdited(Path file);
}
