package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.IneffectiveOption;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.Span;
import java.util.List;
import java.util.Set;

/** Replaces nixvim's {@code noremap = false}, which Neovim ignores. */
final class WriteRemap implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == IneffectiveOption.CODE;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    Span binding = finding.focus();
    if (binding != null && !new FieldEdits(bench, keymap).hasFieldsBesideKey()) {
      String remap = binding.text().replaceFirst("noremap(\\s*=\\s*)false", "remap$1true");
      bench.offer(
          "Write remap = true",
          finding,
          keymap,
          List.of(List.of(new Edit(binding, remap))),
          Set.of(Aspect.FLAGS),
          now -> !now.flags().noremap());
    }
  }
}
