package dev.keymapcard.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Repository;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells which files make up a config, by whatever path or link they are reached. */
public record ConfigFiles(Config config, Environment environment) {
  private static final Pattern CODE =
      Pattern.compile("(?is).*\\.(nix|lua|vim|fnl)|flake\\.lock|\\.keymap-card\\.json");
  private static final Pattern CARD =
      Pattern.compile("(?is).*\\.(txt|md|markdown|html?|typ|pdf|png|svg)");
  private static final int MAX_SEARCHED = 50_000;

  /** Whether the card is made from the file. */
  boolean isSource(Path file) {
    Stream<Path> named =
        Stream.of(
                Optional.ofNullable(config.root()),
                Optional.ofNullable(config.settings().file()),
                template())
            .flatMap(Optional::stream);
    return Files.isRegularFile(file)
        && (Stream.concat(named, config.read().stream()).anyMatch(read -> isSame(read, file))
            || isImportedByTemplate(Repository.real(file)));
  }

  /** Evaluation is lazy, so much of a config is never read. */
  boolean includes(Path file) {
    Path real = Repository.real(file);
    return isNamed(CODE, file)
        || isNamed(CODE, real)
        || (Files.isRegularFile(file) && (isNamedInNix(real) || isHardLinkToCode(real)));
  }

  private Optional<Path> template() {
    return Optional.of(config.settings().get(CardOption.TEMPLATE))
        .filter(name -> !name.isEmpty())
        .map(environment::resolve);
  }

  /** A template can import the Typst files beside it, and they each other. */
  private boolean isImportedByTemplate(Path file) {
    File[] siblings =
        template().map(path -> path.resolveSibling(".").toFile().listFiles()).orElse(null);
    return siblings != null
        && Arrays.stream(siblings).anyMatch(sibling -> isSame(sibling.toPath(), file))
        && Arrays.stream(siblings)
            .filter(sibling -> sibling.isFile() && sibling.getName().endsWith(".typ"))
            .anyMatch(sibling -> imports(sibling.toPath(), file));
  }

  private static boolean imports(Path typst, Path file) {
    String name = Pattern.quote(String.valueOf(file.getFileName()));
    try {
      return Pattern.compile("(import|include)\\s*\"(\\.?/)?" + name + '"')
          .matcher(Files.readString(typst, ISO_8859_1))
          .find();
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** A config may well name its own card, to install it. */
  private boolean isNamedInNix(Path file) {
    return !isNamed(CARD, file)
        && config.files().stream()
            .flatMap(ConfigFiles::pathsIn)
            .anyMatch(path -> isSame(path, file));
  }

  private static Stream<Path> pathsIn(NixFile nix) {
    return Trees.all(nix.root()).stream()
        .filter(expression -> expression instanceof Expr.PathLiteral path && path.parts().isEmpty())
        .flatMap(
            path -> nix.source().path().map(at -> at.resolveSibling(path.span().text())).stream());
  }

  private boolean isHardLinkToCode(Path file) {
    Path root = Objects.requireNonNullElse(config.root(), environment.directory());
    Path folder = Files.isDirectory(root) ? root : root.resolveSibling(".").normalize();
    try {
      if (Files.getAttribute(file, "unix:nlink").equals(1)) {
        return false;
      }
      try (Stream<Path> all =
          Files.walk(Repository.around(folder, environment.directory()).root())) {
        return all.limit(MAX_SEARCHED).anyMatch(path -> isNamed(CODE, path) && isSame(path, file));
      }
    } catch (IOException | UncheckedIOException unsearchable) {
      // A card takes the place of one link only, so the other name keeps its content even then.
      return false;
    }
  }

  private static boolean isNamed(Pattern names, Path file) {
    return names.matcher(String.valueOf(file.getFileName())).matches();
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException missing) {
      return false;
    }
  }
}
