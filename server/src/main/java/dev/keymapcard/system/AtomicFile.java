package dev.keymapcard.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Writes that leave either the old file or the whole new one. */
public final class AtomicFile {
  private AtomicFile() {}

  public static void write(Path file, byte[] content, String name) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        // A device or a pipe cannot be replaced, only written to.
        Files.write(file, content);
        return;
      }
      Path target = exists ? file.toRealPath() : file;
      Path beside =
          target.resolveSibling(".keymap-card-" + Long.toHexString(System.nanoTime()) + ".tmp");
      try (Cleanup<Path> draft =
          Cleanup.of(() -> Files.createFile(beside), made -> made.toFile().delete())) {
        Files.write(draft.get(), content, StandardOpenOption.WRITE);
        if (exists) {
          Files.setPosixFilePermissions(draft.get(), Files.getPosixFilePermissions(target));
        }
        Files.move(draft.get(), target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      throw Failure.of("cannot write " + name, e);
    }
  }
}
