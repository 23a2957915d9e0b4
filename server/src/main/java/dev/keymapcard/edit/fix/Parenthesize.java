package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.InvalidEntry;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.text.Span;
import java.util.List;

/** Joins a helper and its arguments, which stand in a list as separate items. */
final class Parenthesize implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == InvalidEntry.CODE;
  }

  /** Until then the config does not build. */
  @Override
  public boolean isSafeUnasked() {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Span call = finding.focus();
    if (call != null && finding.headline().startsWith(Problem.NEEDS_PARENTHESES)) {
      bench.offer(
          "Put the call in parentheses",
          finding,
          List.of(
              List.of(
                  Edit.insert(call.source(), call.start(), "("),
                  Edit.insert(call.source(), call.end(), ")"))),
          effect -> effect.removed().isEmpty() && !effect.added().isEmpty());
    }
  }
}
