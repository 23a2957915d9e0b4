package dev.keymapcard.nix.eval;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Wording;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Evaluates files, each once: the user's through the loader, and our library from the jar. */
public final class Imports {
  private static final int MAX_LINKS = 40;
  private static final Map<String, NixFile> LIBRARY_SOURCES = new ConcurrentHashMap<>();

  private final Evaluator evaluator;
  private final Loader loader;
  private final Map<Path, Value> values = new HashMap<>();
  private final Map<Path, NixFile> files = new LinkedHashMap<>();
  private final Map<String, Value> libraries = new HashMap<>();
  private final Map<String, Value> libraryScope = new HashMap<>();
  private final Map<String, Value> inputScope = new HashMap<>();

  private @Nullable Consumer<WatchedItem> watcher;
  private long pathsRead;

  Imports(Evaluator evaluator, Loader loader) {
    this.evaluator = evaluator;
    this.loader = loader;
  }

  public Loader loader() {
    return loader;
  }

  /** Names who takes the list items of the files that are being edited. */
  public void watchBy(Consumer<WatchedItem> taker) {
    watcher = taker;
  }

  /** How often evaluation has turned to the file system. */
  long pathsRead() {
    return pathsRead;
  }

  /** The user's files that have been evaluated, in that order. */
  public Collection<NixFile> files() {
    return files.values();
  }

  /** Makes a variable visible to the library's files, and to them alone. */
  public void provide(String name, Value value) {
    libraryScope.put(name, value);
  }

  /** Makes a variable visible to the files of inputs, in the place of a global one. */
  public void provideToInputs(String name, Value value) {
    inputScope.put(name, value);
  }

  /** The value of a Nix file that lies in the jar beside {@code owner}. */
  public Value library(Class<?> owner, String name) {
    Value value = libraries.get(name);
    if (value == null) {
      NixFile file = LIBRARY_SOURCES.get(name);
      if (file == null) {
        file = NixFile.parse(new SourceText(name, null, Resources.text(owner, name)));
        if (!file.errors().isEmpty()) {
          throw new IllegalStateException(
              file.errors().get(0).span().location() + " does not parse");
        }
        LIBRARY_SOURCES.put(name, file);
      }
      value = evaluator.delay(file.root(), Scope.ofFile(Scope.File.LIBRARY, libraryScope));
      libraries.put(name, value);
    }
    return value;
  }

  /** The path that a path, a string or a flake stands for. */
  public Path pathOf(Value value) {
    String bytes = evaluator.strings().coerce(value, Strings.Coercion.STRICT);
    if (!bytes.startsWith("/")) {
      throw Stuck.error(Wording.quote(Bytes.toText(bytes)) + " is not an absolute path");
    }
    try {
      return Path.of(Bytes.toText(evaluator.strings().normalize(bytes)));
    } catch (InvalidPathException e) {
      throw Stuck.error(
          Wording.quote(Bytes.toText(bytes)) + " cannot be a path here: " + e.getReason());
    }
  }

  /** As {@link #pathOf}, for a path that is about to be read. What may not be read is unknown. */
  public Path readable(Value value) {
    Path path = pathOf(value);
    evaluator.budget().spend(50);
    pathsRead++;
    if (!values.containsKey(path) && !loader.allows(path)) {
      throw new Stuck(Unknown.opaque(path + " (outside the repository)"));
    }
    return path;
  }

  /**
   * The file that importing a path reads: links are followed, and a folder means its default.nix.
   */
  public Path resolve(Value value) {
    Path path = follow(readable(value));
    return loader.type(path) == Loader.Entry.DIRECTORY
        ? follow(readable(Value.FilePath.of(path.resolve("default.nix"))))
        : path;
  }

  public Path follow(Path start) {
    Path path = start;
    for (int links = 0; loader.type(path) == Loader.Entry.SYMLINK; links++) {
      if (links == MAX_LINKS) {
        throw Stuck.error(start + " is a loop of symbolic links");
      }
      path = readable(Value.FilePath.of(loader.target(path)));
    }
    return path;
  }

  /** The value of a file that {@link #resolve} gave. */
  public Value load(Path file) {
    Value value = values.get(file);
    if (value == null) {
      value = scoped(file, Map.of());
      values.put(file, value);
    }
    return value;
  }

  /** The value of an expression that is made of parts of one of the user's files. */
  public Value excerpt(Path file, Expr expression) {
    return evaluator.delay(
        expression, Scope.ofFile(enter(file, loader.parse(file), Author.USER), Map.of()));
  }

  public Value scoped(Path file, Map<String, Value> variables) {
    try {
      NixFile parsed = loader.parse(file);
      Author author = loader.authorOf(parsed);

      Map<String, Value> visible = new HashMap<>(author == Author.INPUT ? inputScope : Map.of());
      visible.putAll(variables);
      return evaluator.delay(parsed.root(), Scope.ofFile(enter(file, parsed, author), visible));
    } catch (Failure failure) {
      return Unknown.error(failure.getMessage());
    }
  }

  private Scope.File enter(Path file, NixFile parsed, Author author) {
    String folder = Bytes.of(requireNonNull(file.getParent()).toString());
    if (author != Author.USER) {
      return new Scope.File(folder, author, null);
    }
    files.putIfAbsent(file, parsed);
    return new Scope.File(folder, author, loader.isBeingEdited(file) ? watcher : null);
  }
}
