package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.InvalidMode;
import dev.keymapcard.check.lint.LuaError;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Effect;
import dev.keymapcard.edit.Layout;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.IgnoreMarker;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.lua.syntax.LuaParse;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.text.Span;
import java.util.List;
import java.util.Set;

/** Accepts a finding on a keymap in a Lua file with an ignore comment. */
final class AcceptInLua implements Fix {
  @Override
  public boolean answers(Code code) {
    return code != LuaError.CODE && code != InvalidMode.CODE;
  }

  @Override
  public boolean edits(boolean script) {
    return script;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    Span entry = keymap == null ? null : keymap.origin().entry();
    if (keymap == null || entry == null || !entry.source().name().endsWith(".lua")) {
      return;
    }
    String code = finding.code().label();
    Edit comment = Layout.lineAbove(entry, "-- " + IgnoreMarker.TEXT + " " + code);
    List<Edit> edits = List.of(comment);
    // Where the line begins inside a long string, the comment would be a part of that string.
    if (Edit.apply(edits).values().stream()
        .allMatch(edited -> comments(edited) > comments(entry.source().content()))) {
      bench.offer(
          "Accept " + code + " with a comment",
          finding,
          keymap,
          List.of(edits),
          Set.of(Effect.Aspect.ACCEPTED),
          accepted -> accepted.origin().accepted().contains(code));
    }
  }

  private static int comments(String lua) {
    return LuaParser.parse(lua) instanceof LuaParse.Parsed<?> parsed
        ? parsed.comments().size()
        : -1;
  }
}
