package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.Wording;
import java.util.Optional;

/** A key that does something other than declared. */
public final class ChangedAction extends SightingCheck {
  public static final Code CODE =
      new Code("changed-action", Severity.ERROR, "A key does something other than declared");

  ChangedAction() {
    super(CODE, Field.ACTION);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    if (seen.state() != Sighting.State.REPLACED) {
      return Optional.empty();
    }
    Keymap entry = seen.keymap();
    Action action = entry.action();
    String declared = action.text().isEmpty() ? "<Nop>" : action.text();
    boolean bothFunctions = action.lua() && seen.live().isFunction();
    String live =
        bothFunctions
            ? seen.live().spellAction().replaceFirst("^a ", "another ")
            : seen.live().spellAction();
    Finding.Builder finding =
        Finding.of(
                CODE,
                entry.key()
                    + " does something else in "
                    + (seen.where().isEmpty() ? "Neovim" : "Neovim," + seen.where()))
            .detail(
                "declared", (action.lua() ? "Lua " : "") + Wording.excerptAgainst(declared, live))
            .detail("live", Wording.excerptAgainst(live, declared));
    return Optional.of(
        Cause.ofReplacement(seen, comparison)
            .explain(comparison.blame(finding, entry, seen.live())));
  }
}
