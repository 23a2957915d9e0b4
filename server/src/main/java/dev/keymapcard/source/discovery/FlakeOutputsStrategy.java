package dev.keymapcard.source.discovery;

import dev.keymapcard.source.session.NixSession;
import java.util.Optional;

/** The default package's config; else, of all that the flake builds or offers, the richest. */
final class FlakeOutputsStrategy implements Strategy {
  @Override
  public Optional<FoundConfig> find(Folder folder) {
    if (!folder.hasFlake()) {
      return Optional.empty();
    }
    NixSession session = folder.session;
    FlakeOutputs outputs = new FlakeOutputs(session, folder.path);
    FoundConfig best = folder.modules.richest(session, outputs.defaultPackage());
    if (best.isEmpty()) {
      best = folder.modules.richest(session, outputs.everythingBuilt());
      // A broken machine that shows no sign of keymaps need not be the user's Neovim at all.
      best = best.concernsKeymaps() ? best : best.guessed();
    }
    if (best.isEmpty()) {
      best = folder.modules.richest(session, outputs.offeredModules());
    }
    return Optional.of(best.lookingAt("the outputs of flake.nix"));
  }
}
