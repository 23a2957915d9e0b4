package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.InvalidEntry;
import dev.keymapcard.check.lint.InvalidMode;
import dev.keymapcard.check.lint.NixError;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.Layout;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.IgnoreMarker;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.text.Span;
import java.util.List;
import java.util.Set;

/** Accepts a finding with an ignore comment. */
final class Accept implements Fix {
  private static final Set<Code> BREAK_THE_BUILD =
      Set.of(NixError.CODE, InvalidEntry.CODE, InvalidMode.CODE);

  @Override
  public boolean answers(Code code) {
    return !BREAK_THE_BUILD.contains(code);
  }

  @Override
  public boolean suits(Maker maker) {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Origin origin = finding.origin();
    Span entry = origin == null ? null : origin.entry();
    // Where the line begins inside a string, a comment above it would be part of that string.
    if (entry != null && bench.isCode(Layout.lineStart(entry))) {
      String code = finding.code().label();
      Keymap keymap = finding.keymap();
      boolean onSwitch = keymap != null && keymap.owner() == Maker.Owner.FRAMEWORK;
      bench.offer(
          "Accept " + code + (onSwitch ? " for all these defaults" : "") + " with a comment",
          finding,
          List.of(List.of(Layout.commentAbove(entry, IgnoreMarker.TEXT + " " + code))),
          effect -> effect.differsOnlyIn(Set.of(Aspect.ACCEPTED)));
    }
  }
}
