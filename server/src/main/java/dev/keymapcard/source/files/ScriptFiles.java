package dev.keymapcard.source.files;

import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.source.script.RuntimePath;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A runtime path in the repository. Whatever it is asked for is watched, even if it is missing. */
public final class ScriptFiles implements RuntimePath {
  private final RepositoryLoader loader;
  private final ParsedFiles files;
  private final List<Path> folders;
  private final Map<Path, Problem> unreadable = new LinkedHashMap<>();

  ScriptFiles(RepositoryLoader loader, ParsedFiles files, List<Path> folders) {
    this.loader = loader;
    this.files = files;
    this.folders = List.copyOf(folders);
  }

  @Override
  public List<Path> folders() {
    return folders;
  }

  @Override
  public List<Path> list(Path folder) {
    try {
      return typeOf(folder.normalize()) == Loader.Entry.DIRECTORY
          ? loader.list(folder.normalize()).keySet().stream().map(folder::resolve).toList()
          : List.of();
    } catch (Failure | Stuck closed) {
      return List.of();
    }
  }

  @Override
  public Optional<SourceText> read(Path file) {
    Path path = file.normalize();
    try {
      return typeOf(path) == Loader.Entry.REGULAR
          ? Optional.of(loader.script(path))
          : Optional.empty();
    } catch (Failure | Stuck fault) {
      Origin start = Origin.at(new Location(files.environment().display(path), 1, 1));
      String reason = fault instanceof Failure failure ? failure.getMessage() : "it cannot be read";
      unreadable.putIfAbsent(
          path, Problem.unresolved("this script may set keymaps: " + reason, start));
      return Optional.empty();
    }
  }

  /** The files that were asked for and are there, but are too large, closed or no text. */
  public List<Problem> problems() {
    return List.copyOf(unreadable.values());
  }

  private Loader.Entry typeOf(Path path) {
    if (!loader.allows(path)) {
      return Loader.Entry.MISSING;
    }
    if (files.inputs().around(path) == null) {
      files.dependOn(path);
    }
    Loader.Entry type = loader.type(path);
    return type == Loader.Entry.SYMLINK ? loader.type(Repository.real(path)) : type;
  }
}
