package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.KeySpelling;
import dev.keymapcard.check.lint.UnknownKey;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Set;

/** Writes a key as it was meant. */
final class Respell implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == UnknownKey.CODE;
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

    KeySpelling.Fault fault = KeySpelling.faultOf(keymap).orElse(null);
    String corrected = fault == null ? null : fault.corrected();
    if (fault == null || corrected == null) {
      return;
    }
    String title = "Write " + Wording.excerpt(corrected);
    List<List<Edit>> ways =
        new FieldEdits(bench, keymap).replace(fault.field(), NixText.string(corrected));
    if (fault.field() == Field.KEY) {
      bench.offer(
          title, finding, keymap, ways, Effect.OF_A_NEW_KEY, now -> now.key().equals(corrected));
    } else {
      bench.offer(
          title,
          finding,
          keymap,
          ways,
          Set.of(Aspect.ACTION),
          now -> now.action().text().equals(corrected));
    }
  }
}
