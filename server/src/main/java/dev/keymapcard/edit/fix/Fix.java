package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Workbench;

/** One way of mending a kind of finding. */
interface Fix {
  /** Tries its edits on the bench, if the finding is of its kind. */
  void offer(Workbench bench, Finding finding);
}
