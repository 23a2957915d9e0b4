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
    FoundConfig found = among(folder.session, folder.modules);
    // A library that needs more than our evaluator has must not cost what its stand-in finds.
    if (found.declarations().keymaps().isEmpty() && folder.session.usedPinnedLibrary()) {
      FoundConfig imitated =
          among(folder.modules.newSession(NixSession.Libraries.STAND_INS), folder.modules);
      found = imitated.isRicherThan(found) ? imitated : found;
    }
    return Optional.of(found.lookingAt("the outputs of flake.nix"));
  }

  private static FoundConfig among(NixSession session, Modules modules) {
    FlakeOutputs outputs = new FlakeOutputs(session);
    FoundConfig best = modules.ofDefaultPackage(session, outputs.defaultPackage());
    if (best.isSettled()) {
      return best;
    }
    if (best.isEmpty()) {
      best = modules.richest(session, outputs.everythingBuilt());
      // A broken machine that shows no sign of keymaps need not be the user's Neovim at all.
      best = best.concernsKeymaps() ? best : best.guessed();
    }
    return best.isEmpty() ? modules.richest(session, outputs.offeredModules()) : best;
  }
}
