package dev.keymapcard.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;

/** Text files shipped in the jar. */
public final class Resources {
  private Resources() {}

  /** Reads a file that lies beside {@code owner}. */
  public static String text(Class<?> owner, String name) {
    String path = owner.getPackageName().replace('.', '/') + "/" + name;
    // Asking the class would search all of the JDK's modules first.
    try (InputStream stream = requireNonNull(owner.getModule().getResourceAsStream(path), name)) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw Failure.of("cannot read " + name + " from the keymap-card jar", e);
    }
  }

  public static String version() {
    return text(Resources.class, "version.txt").strip();
  }

  /** Differs between any two builds of this program, whose version alone need not. */
  public static String build() {
    File code =
        new File(
            URI.create(
                Resources.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    return code + " " + code.length() + " " + code.lastModified();
  }
}
