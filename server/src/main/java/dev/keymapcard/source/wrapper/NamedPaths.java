package dev.keymapcard.source.wrapper;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.SourceText;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the file or folder of the repository that an option stands for. */
final class NamedPaths {
  private static final int MAX_DEPTH = 4;
  private static final int MAX_PARTS = 20;
  private static final Pattern OWN_SOURCE = Pattern.compile("(inputs\\.)?self(\\.outPath)?");
  private static final Pattern CHECKOUT =
      Pattern.compile("(?i).*(dot|nix|config|flake|home-manager).*");

  /** A path, which is a guess if no more than its last name matches what the option says. */
  record Found(Path path, boolean isGuess) {}

  private final NixSession session;
  private final Loader loader;

  NamedPaths(NixSession session) {
    this.session = session;
    this.loader = session.evaluator.imports().loader();
  }

  /** Looks into undecided choices and into the arguments of unknown functions too. */
  Optional<Found> of(Slot slot) {
    Path file = slot.site() == null ? null : slot.site().span().source().path().orElse(null);
    Path near = file == null ? session.repository.root() : requireNonNull(file.getParent());
    return in(slot.value(), near, MAX_DEPTH);
  }

  private Optional<Found> in(Value lazy, Path near, int depth) {
    Value value = lazy.force();
    List<Value> parts = new ArrayList<>();
    Optional<Found> found = Optional.empty();
    if (value instanceof Value.FilePath path) {
      found = named(Bytes.toText(path.bytes()), near);
    } else if (value instanceof Value.Str string) {
      found = named(string.text(), near);
    } else if (value instanceof Attrs set) {
      for (String name : List.of("outPath", "root", "src", "path")) {
        Optional.ofNullable(set.known(name)).ifPresent(parts::add);
      }
    } else if (value instanceof Unknown unknown) {
      Unknown.Choice choice = unknown.choice();
      if (choice != null) {
        parts.addAll(List.of(choice.whenTrue(), choice.whenFalse()));
      }
      parts.addAll(unknown.ingredients());
      boolean isOwnSource =
          OWN_SOURCE.matcher(unknown.name()).matches()
              && (unknown.sketch().isEmpty() || unknown.sketch().endsWith("}"));
      found =
          isOwnSource
              ? session.repository.flakeAround(near).map(flake -> new Found(flake, false))
              : named(unknown.sketch(), near);
    }
    return found.or(
        () ->
            parts.stream()
                .limit(depth == 0 ? 0 : MAX_PARTS)
                .flatMap(part -> in(part, near, depth - 1).stream())
                .findFirst());
  }

  /** A link out of the store names the checkout by where it lies on its owner's machine. */
  private Optional<Found> named(String text, Path near) {
    Path root = session.repository.root();
    try {
      Path path = Path.of(text.substring(text.lastIndexOf('}') + 1)).normalize();
      if (!text.contains("/")) {
        return Optional.empty();
      }
      if (path.startsWith(root)) {
        return exists(path) ? Optional.of(new Found(path, false)) : Optional.empty();
      }
      int count = path.getNameCount();
      for (int dropped = 0; dropped < count; dropped++) {
        String checkout = dropped == 0 ? "" : path.getName(dropped - 1).toString();
        boolean isSure =
            dropped == 0
                || dropped < count - 1
                || root.endsWith(checkout)
                || CHECKOUT.matcher(checkout).matches();
        for (Path base = near; base != null && base.startsWith(root); base = base.getParent()) {
          Path candidate = base.resolve(path.subpath(dropped, count));
          if (exists(candidate)) {
            return Optional.of(new Found(candidate, !isSure));
          }
        }
      }
      return Optional.empty();
    } catch (InvalidPathException noPath) {
      return Optional.empty();
    }
  }

  /** For a value that cannot be worked out: the one config folder that its Nix file names. */
  Optional<Found> configFolderNamedIn(SourceText nix) {
    Path file = nix.path().orElse(null);
    if (file == null) {
      return Optional.empty();
    }
    List<Path> folders =
        Trees.all(loader.parse(file).root()).stream()
            .filter(
                expression -> expression instanceof Expr.PathLiteral path && path.parts().isEmpty())
            .map(path -> file.resolveSibling(path.span().text()).normalize())
            .filter(
                path ->
                    Stream.of("init.lua", "init.vim", "lua")
                        .map(path::resolve)
                        .anyMatch(this::exists))
            .distinct()
            .toList();
    return folders.size() == 1 ? Optional.of(new Found(folders.get(0), false)) : Optional.empty();
  }

  private boolean exists(Path path) {
    return loader.allows(path) && loader.type(path) != Loader.Entry.MISSING;
  }
}
