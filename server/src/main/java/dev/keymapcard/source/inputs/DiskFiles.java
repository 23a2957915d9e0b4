package dev.keymapcard.source.inputs;

import dev.keymapcard.nix.eval.Loader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/** Looks at the disk as the evaluator sees it, with no link followed. */
public final class DiskFiles {
  private static final int MAX_WALKED = 6000;

  private DiskFiles() {}

  public static Loader.Entry typeOf(Path path) {
    try {
      BasicFileAttributes attributes =
          Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return attributes.isRegularFile()
          ? Loader.Entry.REGULAR
          : attributes.isDirectory()
              ? Loader.Entry.DIRECTORY
              : attributes.isSymbolicLink() ? Loader.Entry.SYMLINK : Loader.Entry.UNKNOWN;
    } catch (IOException missing) {
      return Loader.Entry.MISSING;
    }
  }

  /** The Nix files under a folder, the shallowest first, as far as a few thousand entries go. */
  static List<File> nixFilesUnder(Path root) {
    List<File> found = new ArrayList<>();
    Deque<File> folders = new ArrayDeque<>(List.of(root.toFile()));
    for (int walked = 0; !folders.isEmpty() && walked < MAX_WALKED; ) {
      File folder = folders.removeFirst();
      String[] names = Objects.requireNonNullElse(folder.list(), new String[0]);
      Arrays.sort(names);
      for (String name : names) {
        File entry = new File(folder, name);
        walked++;
        if (name.endsWith(".nix")) {
          found.add(entry);
        } else if (!name.startsWith(".") && typeOf(entry.toPath()) == Loader.Entry.DIRECTORY) {
          folders.add(entry);
        }
      }
    }
    return found;
  }
}
