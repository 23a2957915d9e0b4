package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Workbench;

/** One way of mending a kind of finding. */
interface Fix {
  boolean answers(Code code);

  /** Tries its edits on the bench, for a finding whose code it answers. */
  void offer(Workbench bench, Finding finding);
}
