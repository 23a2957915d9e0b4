package dev.keymapcard.source.inputs;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.system.AtomicFile;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The cache, with a folder for each input. It is bounded and safe to delete, and one that cannot be
 * written only costs time.
 */
final class CacheFolder {
  static final long MAX_BYTES = 64L << 20;
  private static final long DAY_MILLIS = 24 * 3600 * 1000L;

  private final @Nullable Path root;

  CacheFolder(Environment environment) {
    Path folder = environment.userFolder("XDG_CACHE_HOME", ".cache");
    this.root = folder == null ? null : folder.resolve("inputs");
  }

  /** A file that is there. Asking for it counts as a use of its input. */
  Optional<Path> find(String input, String name) {
    Path file = root == null ? null : root.resolve(input).resolve(name);
    if (file == null || !Files.isRegularFile(file)) {
      return Optional.empty();
    }
    File folder = requireNonNull(file.getParent()).toFile();
    long now = System.currentTimeMillis();
    if (folder.lastModified() < now - DAY_MILLIS) {
      folder.setLastModified(now);
    }
    return Optional.of(file);
  }

  void write(String input, String name, byte[] content) {
    if (root == null) {
      return;
    }
    try {
      AtomicFile.write(Files.createDirectories(root.resolve(input)).resolve(name), content, name);
      evictBeside(root.resolve(input).toFile());
    } catch (IOException | Failure unwritable) {
      // The input is read again next time.
    }
  }

  /** Removes the inputs that were used longest ago, until the rest fit. */
  private static void evictBeside(File newest) {
    Map<File, Long> used = new HashMap<>();
    for (File folder : filesIn(requireNonNull(newest.getParentFile()))) {
      if (!Files.isSymbolicLink(folder.toPath())) {
        used.put(folder, folder.equals(newest) ? Long.MAX_VALUE : folder.lastModified());
      }
    }
    List<File> folders = new ArrayList<>(used.keySet());
    folders.sort(
        Comparator.comparing((File folder) -> requireNonNull(used.get(folder))).reversed());
    long size = 0;
    for (File folder : folders) {
      List<File> files = filesIn(folder);
      for (File file : files) {
        // Even a tiny file takes a block.
        size += Math.max(4096, file.length());
      }
      if (size > MAX_BYTES) {
        files.forEach(File::delete);
        folder.delete();
      }
    }
  }

  private static List<File> filesIn(File folder) {
    File[] files = folder.listFiles();
    return files == null ? List.of() : List.of(files);
  }
}
