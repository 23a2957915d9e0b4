package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.session.NixSession;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** A {@code packages/default.nix} that only names one of the packages beside it. */
final class DefaultPackageStrategy implements Strategy {
  @Override
  public Optional<FoundConfig> find(Folder folder) {
    Path alias = folder.path.resolve("packages/default.nix");
    if (!folder.hasFlake() || !Files.exists(alias)) {
      return Optional.empty();
    }
    Map<Path, NixFile> files = folder.orphans().files();
    NixFile file = files.get(alias);
    if (file == null
        || !(file.root() instanceof Expr.Lambda function)
        || !(function.body().unwrapped() instanceof Expr.Select select)) {
      return Optional.empty();
    }
    String name = "/packages/" + select.path().get(select.path().size() - 1).fixed();
    return files.keySet().stream()
        .filter(
            path ->
                path.toString().equals(folder.path + name + ".nix")
                    || path.toString().equals(folder.path + name + "/default.nix"))
        .findFirst()
        .map(path -> read(path, folder));
  }

  private static FoundConfig read(Path file, Folder folder) {
    NixSession session = folder.modules.newSession(NixSession.Switches.OFF);
    Value value = session.load(file).force();
    if (value instanceof Closure) {
      session.library.callAsModule(value, Attrs.EMPTY);
    }
    return folder
        .modules
        .ofDefaultPackage(session, session.configurationsSince(0))
        .lookingAt("the default package");
  }
}
