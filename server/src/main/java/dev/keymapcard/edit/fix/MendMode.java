package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.InvalidMode;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.List;

/** Writes a mode that Neovim rejects as the modes that it was meant as. */
final class MendMode implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == InvalidMode.CODE;
  }

  /** Until then the entry is rejected. */
  @Override
  public boolean isSafeUnasked() {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    ModeChange change =
        new ModeChange(
            keymap,
            name ->
                Mode.named(name).isEmpty() && !DeclaredMode.meantBy(name).isEmpty()
                    ? DeclaredMode.meantBy(name)
                    : List.of(name));
    change.offer("Write the mode as " + change.nix(), bench, finding);
  }
}
