package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.UnterminatedCommand;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.ScriptEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.syntax.NixText;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Ends a {@code <Cmd>} with {@code <CR>}. */
final class EndCommand implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == UnterminatedCommand.CODE;
  }

  /** Without its end the command fails. */
  @Override
  public boolean isSafeUnasked() {
    return true;
  }

  /** A trailing space awaits an argument, and a second {@code <Cmd>} is a slip for the end. */
  @Override
  public boolean isGuessFor(Finding finding) {
    Keymap keymap = finding.keymap();
    return keymap != null && keymap.action().text().matches("(?is).*(\\s|<space>|<cmd>.*<cmd>.*)");
  }

  @Override
  public boolean edits(boolean script) {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null || !UnterminatedCommand.lacksOnlyItsEnd(keymap.action().text())) {
      return;
    }

    String action = keymap.action().text().stripTrailing();
    String ending = action.matches("(?is).*<cr") ? ">" : action.contains("<cmd>") ? "<cr>" : "<CR>";
    FieldEdits edits = new FieldEdits(bench, keymap);
    bench.offer(
        "End the command with <CR>",
        finding,
        keymap,
        keymap.inScript()
            ? new ScriptEdits(keymap).endAction(ending)
            : FieldEdits.concat(
                edits.strings().stream()
                    .filter(string -> string.text().toLowerCase(Locale.ROOT).contains("<cmd>"))
                    .map(
                        string ->
                            List.of(new Edit(string, FieldEdits.surround(string, "", ending))))
                    .toList(),
                edits.replace(Field.ACTION, NixText.string(action + ending))),
        Set.of(Aspect.ACTION),
        now -> now.action().text().equals(action + ending));
  }
}
