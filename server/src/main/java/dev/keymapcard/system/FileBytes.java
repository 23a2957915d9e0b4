package dev.keymapcard.system;

import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads of bounded size. */
public final class FileBytes {
  public static final int LIMIT = 16 * 1024 * 1024;

  private FileBytes() {}

  public static byte[] read(Path file, String name) {
    try (InputStream stream = open(file)) {
      return read(stream, name);
    } catch (IOException e) {
      throw Failure.of("cannot read " + name, e);
    }
  }

  public static byte[] read(InputStream stream, String name) {
    try {
      byte[] bytes = stream.readNBytes(LIMIT + 1);
      if (bytes.length > LIMIT) {
        throw new Failure(name + " is larger than the limit of " + (LIMIT >> 20) + " MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw Failure.of("cannot read " + name, e);
    }
  }

  /** The old stream starts sooner, but only the new one says in a typed way why it cannot. */
  private static InputStream open(Path file) throws IOException {
    try {
      return new FileInputStream(file.toFile());
    } catch (FileNotFoundException unexplained) {
      return Files.newInputStream(file);
    }
  }
}
