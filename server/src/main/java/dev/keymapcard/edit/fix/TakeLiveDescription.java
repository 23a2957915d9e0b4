package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.drift.ChangedDescription;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.Wording;
import java.util.Set;

/** Declares the description that Neovim has. */
final class TakeLiveDescription implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == ChangedDescription.CODE;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    LiveKeymap live = finding.live();
    if (live != null && finding.modes().equals(keymap.modes())) {
      bench.offer(
          "Take over the live description: " + Wording.quote(live.desc()),
          finding,
          keymap,
          new FieldEdits(bench, keymap).describe(live.desc()),
          Set.of(Aspect.DESC, Aspect.HIDDEN),
          now -> now.desc().equals(live.desc()) && (keymap.hidden() || !now.hidden()));
    }
  }
}
