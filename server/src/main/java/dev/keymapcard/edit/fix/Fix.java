package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Maker;

/** One way of mending a kind of finding. */
interface Fix {
  boolean answers(Code code);

  /** Whether it can mend a keymap of this maker. Of a module's, the user writes the key at most. */
  default boolean suits(Maker maker) {
    return !maker.byModule();
  }

  /** Whether it is for findings in Nix, or for those in Lua and Vimscript. */
  default boolean edits(boolean script) {
    return !script;
  }

  /** Whether {@code lint --fix} may apply it: it cannot change what a working key does. */
  default boolean isSafeUnasked() {
    return false;
  }

  /** Whether a finding may call for another cure than this one, so that the user must choose. */
  default boolean isGuessFor(Finding finding) {
    return false;
  }

  /** Tries its edits on the bench, for a finding whose code it answers. */
  void offer(Workbench bench, Finding finding);
}
