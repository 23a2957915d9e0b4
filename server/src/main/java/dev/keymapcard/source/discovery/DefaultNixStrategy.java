package dev.keymapcard.source.discovery;

import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The folder's {@code default.nix}, which beside a flake need not be a module at all. */
final class DefaultNixStrategy implements Strategy {
  @Override
  public Optional<FoundConfig> find(Folder folder) {
    if (!Files.exists(folder.index())) {
      return Optional.empty();
    }
    FoundConfig found =
        folder.hasFlake()
            ? folder
                .modules
                .read(
                    folder.session,
                    List.of(folder.index()),
                    Map.of(),
                    folder.arguments(),
                    Part.WHOLE)
                .guessed()
            : folder.modules.ofFile(folder.index());
    return Optional.of(found.lookingAt("default.nix"));
  }
}
