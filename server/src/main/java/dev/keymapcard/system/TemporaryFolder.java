package dev.keymapcard.system;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A private, flat folder that is removed when closed, or when Ctrl-C comes first. */
public final class TemporaryFolder implements AutoCloseable {
  private final Path path;
  private final Cleanup removal;

  public TemporaryFolder(Environment environment) {
    Path parent =
        environment.resolve(
            environment.variable("TMPDIR").orElse(System.getProperty("java.io.tmpdir")));
    try {
      path = Files.createTempDirectory(parent, "keymap-card-");
    } catch (IOException e) {
      throw Failure.of("cannot make a temporary folder in " + parent, e);
    }
    File folder = path.toFile();
    removal =
        new Cleanup(
            () -> {
              for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
                file.delete();
              }
              folder.delete();
            });
  }

  public Path path() {
    return path;
  }

  public void write(String name, byte[] content) {
    try {
      Files.write(path.resolve(name), content);
    } catch (IOException e) {
      throw Failure.of("cannot write to the temporary folder " + path, e);
    }
  }

  @Override
  public void close() {
    removal.close();
  }
}
