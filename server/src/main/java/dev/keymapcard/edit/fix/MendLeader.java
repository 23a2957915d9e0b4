package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.InvalidLeader;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.text.Span;
import java.util.List;

/** Writes a leader in key notation as its character. */
final class MendLeader implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == InvalidLeader.CODE;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    for (Declarations.LeaderSetting setting : bench.declarations().leaderSettings()) {
      Span literal = setting.origin().literals().get(Field.KEY);
      String meant = InvalidLeader.meantLeader(setting.value()).orElse("");
      if (literal != null
          && !meant.isEmpty()
          && setting.origin().equals(finding.origin())
          && !bench.isShared(literal)) {
        bench.offer(
            "Write the leader as " + NixText.string(meant),
            finding,
            List.of(List.of(new Edit(literal, NixText.string(meant)))),
            effect ->
                effect.isNone()
                    && effect.after().leaderSettings().stream()
                        .anyMatch(
                            now ->
                                now.variable().equals(setting.variable())
                                    && now.value().equals(meant)));
      }
    }
  }
}
