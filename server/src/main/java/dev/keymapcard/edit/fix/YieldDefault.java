package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.OverridesDefault;
import dev.keymapcard.edit.Effect;
import dev.keymapcard.edit.ModuleKeys;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;

/** Takes the framework's default off a key that the user has mapped. */
final class YieldDefault implements Fix {
  @Override
  public boolean answers(Code code) {
    return code.equals(OverridesDefault.CODE);
  }

  @Override
  public boolean suits(Maker maker) {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap own = finding.keymap();
    if (own == null) {
      return;
    }
    for (Keymap rival : ModuleKeys.movable(Effect.rivalsOf(own, bench.declarations()))) {
      if (rival.owner() == Maker.Owner.FRAMEWORK) {
        ModuleKeys edits = new ModuleKeys(bench, rival, finding);
        edits.offerSwitchOff();
        edits.offerMove();
      }
    }
  }
}
