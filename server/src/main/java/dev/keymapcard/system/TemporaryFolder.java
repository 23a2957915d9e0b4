package dev.keymapcard.system;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;

/** A private folder that is removed when closed, or when Ctrl-C comes first. */
public final class TemporaryFolder implements AutoCloseable {
  private static final int REMOVAL_ATTEMPTS = 5;

  private final Cleanup<Path> folder;

  public TemporaryFolder(Environment environment) {
    Path parent =
        environment.resolve(
            environment.variable("TMPDIR").orElse(System.getProperty("java.io.tmpdir")));
    try {
      folder =
          Cleanup.of(
              () -> Files.createTempDirectory(parent, "keymap-card-"),
              made -> remove(made.toFile()));
    } catch (IOException e) {
      throw Failure.of("cannot make a temporary folder in " + parent, e);
    }
  }

  /** After Ctrl-C, files may still be arriving. */
  private static void remove(File folder) {
    for (int attempt = 0; attempt < REMOVAL_ATTEMPTS && folder.exists(); attempt++) {
      for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
        if (Files.isDirectory(file.toPath(), LinkOption.NOFOLLOW_LINKS)) {
          remove(file);
        }
        file.delete();
      }
      folder.delete();
    }
  }

  public Path path() {
    return folder.get();
  }

  public void write(String name, byte[] content) {
    try {
      Files.write(path().resolve(name), content);
    } catch (IOException e) {
      throw Failure.of("cannot write to the temporary folder " + path(), e);
    }
  }

  @Override
  public void close() {
    folder.close();
  }
}
