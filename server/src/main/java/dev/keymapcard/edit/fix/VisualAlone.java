package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.SelectMode;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.List;

/** Takes a keymap out of Select mode. */
final class VisualAlone implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == SelectMode.CODE;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    ModeChange change = new ModeChange(keymap, name -> List.of(name.equals("v") ? "x" : name));
    if (!DeclaredMode.of(change.names()).modes().contains(Mode.SELECT)) {
      change.offer("Map it in Visual mode alone (x)", bench, finding);
    }
  }
}
