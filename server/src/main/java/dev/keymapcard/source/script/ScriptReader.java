package dev.keymapcard.source.script;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Conditions;
import dev.keymapcard.lua.eval.Scope;
import dev.keymapcard.lua.eval.Value;
import java.util.List;

/** Reads the keymaps that scripts declare. */
public final class ScriptReader {
  /** Lua that has none of these words can neither map a key nor reach code that does. */
  private static final List<String> CUES =
      List.of(
          "map",
          "keys",
          "which",
          "vim.cmd",
          "exec",
          "command",
          "dofile",
          "loadfile",
          "rtp",
          "runtimepath",
          "import",
          "lz");

  private ScriptReader() {}

  /**
   * Reads the scripts in their order, and then the files that Neovim takes from the runtime path.
   */
  public static ScriptKeymaps read(List<Script> scripts, RuntimePath path) {
    Reading reading = new Reading(path, scripts);
    boolean evaluate =
        !path.folders().isEmpty()
            || scripts.stream()
                .anyMatch(
                    script ->
                        script.language() == Script.Language.VIM
                            || mayMap(script.text().text())
                            || script.form() == Script.Form.WHICH_KEY_SPEC);
    Scope[] shared = {Scope.EMPTY};
    for (Script script : SplitChunks.rejoined(scripts)) {
      Context context =
          new Context(
              script.route(),
              script.guard(),
              script.form() == Script.Form.MODULE ? Context.Reach.IDLE : Context.Reach.SURE);
      Chunk chunk = new Chunk(script.text());
      reading.now(
          context,
          Conditions.NONE,
          chunk.place(0, script.text().text().length()),
          () -> {
            Scope scope = script.sharesLocals() ? shared[0] : Scope.EMPTY;
            if (script.language() == Script.Language.VIM) {
              reading.vim.run(script.text());
            } else if (script.form() != Script.Form.CHUNK && script.form() != Script.Form.MODULE) {
              reading
                  .expression(chunk)
                  .filter(exp -> evaluate)
                  .ifPresent(exp -> use(script, reading.lua.evaluate(chunk, exp, scope), reading));
            } else {
              Scope left =
                  reading
                      .block(chunk)
                      .filter(block -> evaluate)
                      .map(block -> reading.lua.run(chunk, block, scope, List.of()).scope())
                      .orElse(scope);
              shared[0] = script.sharesLocals() ? left : shared[0];
            }
          });
    }
    reading.files.runStartUp();
    reading.settle();
    reading.files.runTheRest();
    reading.settle();
    return reading.found.result(reading.files.read());
  }

  static boolean mayMap(String lua) {
    return CUES.stream().anyMatch(lua::contains);
  }

  private static void use(Script script, Value value, Reading reading) {
    if (script.form() == Script.Form.WHICH_KEY_SPEC) {
      new WhichKey(reading).add(value, NIL);
    } else if (script.form() == Script.Form.CALLBACK) {
      reading.callbacks.later(value, reading.context(), Condition.TRUE);
    } else {
      reading.callbacks.findAttachers(value, script.route().option());
      reading.specs.readIfSpec(value);
    }
  }
}
