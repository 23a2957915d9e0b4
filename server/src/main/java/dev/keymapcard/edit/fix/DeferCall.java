package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.CalledTooEarly;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.ScriptEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lua.syntax.LuaParser;
import java.util.List;
import java.util.Set;

/** Puts a call inside a function, so that it runs when the key is pressed. */
final class DeferCall implements Fix {
  private static final String TITLE = "Put the call inside a function";
  private static final String OPENER = "function() ";

  @Override
  public boolean answers(Code code) {
    return code == CalledTooEarly.CODE;
  }

  @Override
  public boolean edits(boolean script) {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    // The body of an expr map would have to return keys, and only its author knows which.
    if (keymap == null || keymap.flags().expr()) {
      return;
    }
    if (keymap.inScript()) {
      bench.offer(
          TITLE,
          finding,
          keymap,
          new ScriptEdits(keymap).surroundAction(OPENER, " end"),
          Set.of(Aspect.ACTION, Aspect.LUA, Aspect.REST),
          now -> now.action().text().startsWith(OPENER) && now.route().equals(keymap.route()));
      return;
    }
    String call = keymap.action().text().strip();
    String closer = call.contains("--") ? "\nend" : " end";
    String function = OPENER + call + closer;
    if (LuaParser.parseExpression(function).tree().isEmpty()) {
      return;
    }
    bench.offer(
        TITLE,
        finding,
        keymap,
        new FieldEdits(bench, keymap)
            .strings().stream()
                .filter(string -> string.text().matches("(?s).*(vim|print).*"))
                .map(
                    string ->
                        List.of(new Edit(string, FieldEdits.surround(string, OPENER, closer))))
                .toList(),
        Set.of(Aspect.ACTION),
        now -> now.action().text().strip().equals(function));
  }
}
