package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.Duplicate;
import dev.keymapcard.edit.Effect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Questions;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nix.syntax.NixText;

/** Moves a duplicate to a key that the user names. */
final class Rebind implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == Duplicate.CODE;
  }

  @Override
  public boolean suits(Maker maker) {
    return maker.owner() == Maker.Owner.USER;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    String reach = finding.modes().equals(keymap.modes()) ? "" : ", in all its modes";
    Questions.forKey(
        bench,
        "Rebind it" + reach + "…",
        finding,
        keymap,
        (spare, key) ->
            spare.offer(
                "Rebind it to " + key + reach,
                finding,
                keymap,
                new FieldEdits(spare, keymap).replace(Field.KEY, NixText.string(key)),
                Effect.OF_A_NEW_KEY,
                now -> now.key().equals(key)));
  }
}
