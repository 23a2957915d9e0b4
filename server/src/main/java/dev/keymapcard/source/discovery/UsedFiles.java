package dev.keymapcard.source.discovery;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files to which a flake may lead: those that it names, in any number of steps. */
final class UsedFiles {
  /** A path built on the flake's own source, as far as it is fixed: "${self}/hosts/${name}". */
  private static final Pattern OWN_SOURCE =
      Pattern.compile("\\bself(?:\\.outPath)?\\s*(?:}|\\+\\s*\"?)((?:/[\\w.-]++(?!\\$))*+)");

  private final Map<Path, NixFile> files;
  private final Set<Path> evaluated;
  private final Set<Path> used = new HashSet<>();
  private final Set<Path> named = new HashSet<>();

  /** {@code files} are those of the flake's folder; evaluation has reached {@code evaluated}. */
  UsedFiles(Path flake, NixFile parsed, Map<Path, NixFile> files, Set<Path> evaluated) {
    this.files = files;
    this.evaluated = evaluated;
    Deque<Path> pending = new ArrayDeque<>(targetsOf(flake, parsed, flake));
    while (!pending.isEmpty()) {
      Path path = pending.removeFirst();
      if (used.add(path)) {
        pending.addAll(targetsOf(path, requireNonNull(files.get(path)), flake));
      }
    }
  }

  /** A flake that names no Nix file says nothing of the config that lies beside it. */
  boolean mayInclude(Path file) {
    return used.isEmpty() || used.contains(file);
  }

  private List<Path> targetsOf(Path path, NixFile file, Path flake) {
    List<Path> targets = new ArrayList<>();
    Set<Span> imported = new HashSet<>();
    for (Expr expression : Trees.all(file.root())) {
      // A parent comes before its parts.
      importedBy(expression).forEach(part -> imported.add(part.unwrapped().span()));
      if (expression instanceof Expr.PathLiteral literal) {
        String start = literal.start();
        String fixed =
            literal.parts().isEmpty() ? start : start.substring(0, start.lastIndexOf('/') + 1);
        Path target = path.resolveSibling(fixed).normalize();
        if (imported.contains(literal.span()) && isModuleFolder(literal, target, path)) {
          addModule(target, targets);
        } else {
          addBelow(target, targets);
        }
      }
    }
    Matcher own = OWN_SOURCE.matcher(file.source().content());
    while (own.find()) {
      addBelow(flake.resolveSibling("." + own.group(1)).normalize(), targets);
    }
    return targets;
  }

  /** The parts of an expression that stand where a module does. */
  private static List<Expr> importedBy(Expr parent) {
    if (parent instanceof Expr.Apply call
        && call.function() instanceof Expr.Var function
        && function.name().equals("import")) {
      return call.arguments().subList(0, 1);
    }
    return parent instanceof Expr.ListLiteral list ? list.items() : List.of();
  }

  /** A file that names its own folder, or a part of a path, means more than its default.nix. */
  private boolean isModuleFolder(Expr.PathLiteral literal, Path target, Path namer) {
    return literal.parts().isEmpty()
        && !namer.startsWith(target)
        && evaluated.contains(target.resolve("default.nix"));
  }

  /** A folder that was imported as one module does not lead to the files that it leaves out. */
  private void addModule(Path folder, List<Path> targets) {
    evaluated.stream()
        .filter(file -> file.startsWith(folder) && files.containsKey(file))
        .forEach(targets::add);
  }

  /** Whatever imports a whole folder skips the names that begin with "_", by convention. */
  private void addBelow(Path target, List<Path> targets) {
    if (named.add(target)) {
      for (Path file : files.keySet()) {
        if (file.startsWith(target) && !("/" + target.relativize(file)).contains("/_")) {
          targets.add(file);
        }
      }
    }
  }
}
