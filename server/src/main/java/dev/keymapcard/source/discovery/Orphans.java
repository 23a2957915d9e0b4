package dev.keymapcard.source.discovery;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The modules in a folder that nothing imports, and that may lead to keymaps or to their guards.
 */
final class Orphans {
  private static final int MAX_FILES = 5000;

  private final Loader loader;
  private final Map<Path, NixFile> files = new TreeMap<>();
  private final Map<Path, List<Path>> references = new HashMap<>();
  private final List<Problem> unreadable = new ArrayList<>();
  private int folders;

  Orphans(Loader loader, Path folder) {
    this.loader = loader;
    collect(folder);
    files.forEach((path, file) -> references.put(path, referencesOf(path, file)));
  }

  int examined() {
    return files.size();
  }

  /** A file that cannot be read might have held keymaps. */
  List<Problem> unreadable() {
    return unreadable;
  }

  List<Path> roots() {
    Set<Path> imported = new HashSet<>();
    references.values().forEach(imported::addAll);
    Set<Path> reached = new HashSet<>();
    List<Path> roots = new ArrayList<>();
    for (Path path : files.keySet()) {
      if (!imported.contains(path) && isWanted(path, reached)) {
        roots.add(path);
      }
    }
    // Files that import each other in a ring have no root, yet must not be lost.
    for (Path path : files.keySet()) {
      if (!reached.contains(path) && isWanted(path, reached)) {
        roots.add(path);
      }
    }
    return roots;
  }

  /** Whether a file is a list, such as one of modules, with no sign of keymaps in it. */
  boolean isOtherList(Path path) {
    NixFile file = requireNonNull(files.get(path));
    Expr body = file.root().unwrapped();
    while (body instanceof Expr.Lambda || body instanceof Expr.Let || body instanceof Expr.With) {
      body =
          (body instanceof Expr.Lambda function
                  ? function.body()
                  : body instanceof Expr.Let let ? let.body() : ((Expr.With) body).body())
              .unwrapped();
    }
    return body instanceof Expr.ListLiteral list
        && !KeymapPrefilter.passes(file.source())
        && !list.items().stream().allMatch(item -> item instanceof Expr.PathLiteral);
  }

  Map<Path, NixFile> files() {
    return files;
  }

  /** Looks through all that a file refers to, and adds that to {@code reached}. */
  private boolean isWanted(Path root, Set<Path> reached) {
    Set<Path> closure = new HashSet<>(List.of(root));
    Deque<Path> pending = new ArrayDeque<>(closure);
    boolean wanted = false;
    while (!pending.isEmpty()) {
      Path path = pending.removeFirst();
      SourceText text = requireNonNull(files.get(path)).source();
      wanted |=
          KeymapPrefilter.passes(text)
              || (text.mentions("enable")
                  && (text.mentions("vim")
                      || text.mentions("plugins")
                      || text.mentions("mkEnableOption")
                      || !text.mentions("pkgs")))
              || text.mentions("_module.args")
              || text.mentions("mkOption");
      references.getOrDefault(path, List.of()).stream().filter(closure::add).forEach(pending::add);
    }
    reached.addAll(closure);
    return wanted;
  }

  private void collect(Path folder) {
    for (Map.Entry<String, Loader.Entry> entry : loader.list(folder).entrySet()) {
      String name = entry.getKey();
      Path path = folder.resolve(name);
      if (files.size() > MAX_FILES || folders > 4 * MAX_FILES) {
        throw new Failure(
            "there are more than "
                + MAX_FILES
                + " Nix files or "
                + 4 * MAX_FILES
                + " folders to look through; name the config's root module");
      }
      try {
        if (entry.getValue() == Loader.Entry.DIRECTORY
            && !name.startsWith(".")
            && !name.equals("node_modules")) {
          folders++;
          collect(path);
        } else if (name.endsWith(".nix")
            && !name.equals("flake.nix")
            && !name.startsWith(".")
            && entry.getValue() != Loader.Entry.DIRECTORY) {
          files.put(path, loader.parse(path));
        }
      } catch (Failure failure) {
        if (files.size() > MAX_FILES || folders > 4 * MAX_FILES) {
          throw failure;
        }
        boolean optional = entry.getValue() != Loader.Entry.REGULAR;
        unreadable.add(
            new Problem(
                optional ? Problem.Kind.UNRESOLVED : Problem.Kind.NIX_ERROR,
                Problem.Cost.KEYMAPS,
                failure.getMessage(),
                null,
                Origin.at(new Location(name, 1, 1)),
                null));
      }
    }
  }

  private List<Path> referencesOf(Path path, NixFile file) {
    List<Path> found = new ArrayList<>();
    for (Expr expression : Trees.all(file.root())) {
      if (expression instanceof Expr.PathLiteral literal && literal.parts().isEmpty()) {
        Path target = path.resolveSibling(literal.start()).normalize();
        Path module = files.containsKey(target) ? target : target.resolve("default.nix");
        if (files.containsKey(module) && !module.equals(path)) {
          found.add(module);
        }
      }
    }
    return found;
  }
}
