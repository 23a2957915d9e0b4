package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.FailingAction;
import dev.keymapcard.check.lint.Lint;
import dev.keymapcard.check.lint.NeedsRemap;
import dev.keymapcard.check.lint.RecursiveLoop;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import java.util.Set;

/** Makes a keymap recursive so that it reaches another, or stops one that loops. */
final class SwitchRemap implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == NeedsRemap.CODE || code == FailingAction.CODE;
  }

  @Override
  public boolean edits(boolean script) {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    boolean remap = finding.code() == NeedsRemap.CODE;
    if (keymap == null || !(remap || RecursiveLoop.found(finding))) {
      return;
    }
    bench.offer(
        remap ? "Switch remap on" : "Switch remap off",
        finding,
        new FieldEdits(bench, keymap).option("remap", remap),
        effect ->
            effect.removed().size() == 1
                && effect.removed().get(0).origin().location().equals(keymap.origin().location())
                && effect.differsOnlyIn(Set.of(Aspect.FLAGS))
                && differsInRemapAlone(keymap.flags(), effect.added().get(0).flags())
                && loopsIn(effect.after()) <= loopsIn(effect.before()));
  }

  private static long loopsIn(Declarations declarations) {
    return Lint.check(declarations).stream().filter(RecursiveLoop::found).count();
  }

  private static boolean differsInRemapAlone(Flags old, Flags now) {
    return Flags.FIELDS.stream()
        .allMatch(flag -> (old.get(flag) != now.get(flag)) == (flag == Field.NOREMAP));
  }
}
