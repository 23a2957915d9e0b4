package dev.keymapcard.source.script;

import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The folders that a config puts on Neovim's runtime path, and the files that its scripts can
 * reach. The reader runs their {@code plugin} and {@code ftplugin} files itself, but not {@code
 * init.lua}.
 */
public interface RuntimePath {
  RuntimePath NONE =
      new RuntimePath() {
        @Override
        public List<Path> folders() {
          return List.of();
        }

        @Override
        public List<Path> list(Path folder) {
          return List.of();
        }

        @Override
        public Optional<SourceText> read(Path file) {
          return Optional.empty();
        }
      };

  /** Absolute, in the order in which they are searched. */
  List<Path> folders();

  /**
   * The files and folders directly in a folder, by name; none for a file or what is out of reach.
   */
  List<Path> list(Path folder);

  /** Nothing for a folder, or for a file that is missing or out of reach. */
  Optional<SourceText> read(Path file);
}
