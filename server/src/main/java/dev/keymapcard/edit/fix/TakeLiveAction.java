package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.drift.ChangedAction;
import dev.keymapcard.edit.Adoption;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.Wording;
import java.util.Set;

/** Declares the action that Neovim has. */
final class TakeLiveAction implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == ChangedAction.CODE;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    LiveKeymap live = finding.live();
    String rhs = live == null ? null : Adoption.declarableAction(live);
    // Under other flags the same text is another action.
    if (live == null
        || rhs == null
        || keymap.action().lua()
        || !finding.modes().equals(keymap.modes())
        || live.flags().expr() != keymap.flags().expr()
        || live.flags().noremap() != keymap.flags().noremap()) {
      return;
    }
    String action = rhs.isEmpty() ? "<Nop>" : rhs;
    bench.offer(
        "Take over the live action: " + Wording.excerpt(action),
        finding,
        keymap,
        new FieldEdits(bench, keymap).replace(Field.ACTION, NixText.string(action)),
        Set.of(Aspect.ACTION),
        now -> now.action().text().equals(action));
  }
}
