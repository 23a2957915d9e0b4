package dev.keymapcard.lsp.workspace;

import dev.keymapcard.settings.Settings;
import dev.keymapcard.system.Repository;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Finds the config of a folder, for requests that name no file. */
public final class NearbyConfig {
  private NearbyConfig() {}

  /**
   * A folder's config. Only one with a Nix file of its own is searched, so that a home folder is
   * not.
   */
  public static Optional<Analysis> of(Workspace workspace, Path directory) {
    Path named = Settings.find(directory, workspace.environment()).source();
    if (named != null) {
      return Optional.of(workspace.analyze(named));
    }
    Path top = Repository.around(directory, directory).root();
    for (Path folder : new LinkedHashSet<>(List.of(top, directory))) {
      String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
      if (Arrays.stream(names).anyMatch(name -> name.endsWith(".nix"))
          && workspace.analyze(folder).declaresAny()) {
        return Optional.of(workspace.analyze(folder));
      }
    }
    return Optional.empty();
  }
}
