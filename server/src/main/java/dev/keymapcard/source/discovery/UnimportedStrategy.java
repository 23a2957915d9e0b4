package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.text.Wording;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The modules that nothing imports, taken together. */
final class UnimportedStrategy implements Strategy {
  @Override
  public Optional<FoundConfig> find(Folder folder) {
    Modules modules = folder.modules;
    Value arguments = folder.arguments();
    Orphans orphans = folder.orphans();
    List<Path> roots =
        orphans.roots().stream()
            .filter(folder::mayUse)
            .filter(root -> !orphans.isOtherList(root))
            .toList();
    Map<Path, Condition> guards =
        modules.hasLargerConfig(folder.index())
            ? RivalEditors.guards(modules.newSession(NixSession.Switches.OFF), roots, arguments)
            : Map.of();
    return Optional.of(
        modules
            .read(folder.session, roots, guards, arguments, folder.part())
            .guessed()
            .with(orphans.unreadable())
            .lookingAt(Wording.count(orphans.examined(), ".nix file")));
  }
}
