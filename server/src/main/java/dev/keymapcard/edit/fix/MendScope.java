package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.WrongScope;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.edit.FieldEdits;
import dev.keymapcard.edit.ScriptEdits;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import java.util.List;
import java.util.Set;

/** Makes a keymap global or buffer-local, or gives a which-key entry its modes. */
final class MendScope implements Fix {
  @Override
  public boolean answers(Code code) {
    return code == WrongScope.CODE;
  }

  @Override
  public boolean edits(boolean script) {
    return true;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }
    FieldEdits edits = new FieldEdits(bench, keymap);
    if (WrongScope.hasNoWhichKeyMode(keymap)) {
      List<String> modes = List.of("n", "v", "o");
      String nix = FieldEdits.modes(modes);
      bench.offer(
          keymap.inScript() ? "Write the modes n, v and o" : "Write the mode as " + nix,
          finding,
          keymap,
          keymap.inScript()
              ? new ScriptEdits(keymap).modes(modes)
              : FieldEdits.concat(edits.replace(Field.MODE, nix), edits.bind(List.of("mode"), nix)),
          Set.of(Aspect.MODE),
          now -> now.mode().names().equals(modes));
      return;
    }
    Route route = keymap.route();
    boolean local = route.scope() == Route.Scope.GLOBAL;
    Route wanted = route.on(local ? Route.Scope.BUFFER : Route.Scope.GLOBAL, route.event());
    bench.offer(
        local ? "Map it in its own buffers only" : "Map it in every buffer",
        finding,
        keymap,
        edits.option("buffer", local),
        Set.of(Aspect.REST),
        now -> now.route().equals(wanted));
  }
}
