package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.source.entry.Entries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads the keymaps that scripts declare. */
public final class ScriptReader {
  private ScriptReader() {}

  /** So far it only says which scripts mention a keymap. */
  public static ScriptKeymaps read(List<Script> scripts, RuntimePath path) {
    List<Problem> problems = new ArrayList<>();
    for (Script script : scripts) {
      int at = script.text().text().indexOf("keymap.set");
      if (at >= 0) {
        script
            .text()
            .place(at, at + 1)
            .ifPresent(
                span ->
                    problems.add(
                        Problem.unresolved("keymaps in Lua are not read", Origin.at(span))));
      }
    }
    return new ScriptKeymaps(new Entries(List.of(), problems), Map.of(), List.of(), List.of());
  }
}
