package dev.keymapcard.lsp.workspace;

import dev.keymapcard.system.AtomicFile;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/** Remembers the config that the window last showed, for projects that have none. */
public final class LastConfig {
  private LastConfig() {}

  /** Nothing if the note is damaged, or what it names is gone or has no keymaps any more. */
  public static Optional<Analysis> of(Workspace workspace) {
    try {
      return file(workspace.environment())
          .flatMap(LastConfig::read)
          .filter(Files::exists)
          // A JSON file shown earlier is likely an older build's.
          .filter(root -> workspace.builtData().isEmpty() || !root.toString().endsWith(".json"))
          .map(workspace::analyze)
          .filter(Analysis::declaresAny);
    } catch (Failure unreadable) {
      return Optional.empty();
    }
  }

  public static void remember(Environment environment, Path root) {
    Path file = file(environment).orElse(null);
    if (file == null || read(file).equals(Optional.of(root))) {
      return;
    }
    try {
      Files.createDirectories(Objects.requireNonNull(file.getParent()));
      if (!Files.exists(file) || Files.isRegularFile(file)) {
        AtomicFile.write(file, (root + "\n").getBytes(StandardCharsets.UTF_8), file.toString());
      }
    } catch (IOException | Failure unwritable) {
      // The card is still shown; only other projects will not find it.
    }
  }

  private static Optional<Path> read(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try {
      String text = new String(FileBytes.read(file, file.toString()), StandardCharsets.UTF_8);
      // Without its line end it was cut short, and may name a folder far above the config.
      return text.startsWith("/") && text.endsWith("\n")
          ? Optional.of(Path.of(text.substring(0, text.length() - 1)))
          : Optional.empty();
    } catch (Failure | InvalidPathException damaged) {
      return Optional.empty();
    }
  }

  private static Optional<Path> file(Environment environment) {
    return Optional.ofNullable(environment.userFolder("XDG_STATE_HOME", ".local/state"))
        .map(folder -> folder.resolve("last-config"));
  }
}
