package dev.keymapcard.source.discovery;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.source.session.NixSession;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A flake may switch its modules on, or wrap them, in a way that is unknown. Goes inward from the
 * files that nothing imports until keymaps turn up, and vouches for none of them.
 */
final class WrappedStrategy implements Strategy {
  private static final int MAX_WRAPPERS = 3;

  @Override
  public Optional<FoundConfig> find(Folder folder) {
    if (!folder.hasFlake()) {
      return Optional.empty();
    }
    NixSession session = folder.modules.newSession(NixSession.Switches.UNDECIDED);
    Orphans orphans = folder.orphans();
    List<Path> layer = orphans.roots();
    Map<Path, Condition> guards = new HashMap<>();
    for (int depth = 0; depth <= MAX_WRAPPERS && !layer.isEmpty(); depth++) {
      FoundConfig found =
          folder.modules.read(session, layer, guards, Attrs.EMPTY, Part.FRAGMENT).guessed();
      if (!found.declarations().keymaps().isEmpty()) {
        return Optional.of(found.with(orphans.unreadable()));
      }
      layer = orphans.namedBy(layer);
      for (Path module : layer) {
        guards.put(
            module,
            new Condition(null, Unknown.opaque("whether the flake uses this module"), false, null));
      }
    }
    return Optional.empty();
  }
}
