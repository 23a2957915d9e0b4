package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.TypedAsText;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Wording;

/** Takes a keymap out of the modes that type its command, and leaves it those in which it works. */
final class LeaveTypingModes implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == TypedAsText.CODE;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap != null && !finding.modes().containsAll(keymap.modes())) {
      ModeChange.without(keymap, finding.modes())
          .offer(
              "Take it out of " + Wording.list(Mode.titles(finding.modes()), "and") + " mode",
              bench,
              finding);
    }
  }
}
