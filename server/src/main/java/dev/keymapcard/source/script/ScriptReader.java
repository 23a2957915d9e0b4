package dev.keymapcard.source.script;

import static dev.keymapcard.lua.eval.Value.Nil.NIL;

import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Condition;
import dev.keymapcard.lua.eval.Conditions;
import dev.keymapcard.lua.eval.Scope;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.Exp;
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
    for (Script script : scripts) {
      if (script.language() == Script.Language.VIM
          || script.form() == Script.Form.WHICH_KEY_SPEC
          || mayMap(script.text().text())) {
        return evaluate(scripts, path);
      }
    }
    return path.folders().isEmpty() ? checkSyntax(scripts) : evaluate(scripts, path);
  }

  private static ScriptKeymaps checkSyntax(List<Script> scripts) {
    Found found = new Found();
    for (Script script : SplitChunks.rejoined(scripts)) {
      if (isBlock(script)) {
        LuaTrees.block(new Chunk(script.text()), contextOf(script), found);
      } else {
        LuaTrees.expression(new Chunk(script.text()), contextOf(script), found);
      }
    }
    return found.result(List.of());
  }

  private static ScriptKeymaps evaluate(List<Script> scripts, RuntimePath path) {
    Reading reading = new Reading(path, scripts);
    Scope[] shared = {Scope.EMPTY};
    for (Script script : SplitChunks.rejoined(scripts)) {
      Chunk chunk = new Chunk(script.text());
      reading.now(
          contextOf(script),
          Conditions.NONE,
          chunk.place(0, script.text().text().length()),
          () -> {
            Scope left =
                run(script, chunk, script.sharesLocals() ? shared[0] : Scope.EMPTY, reading);
            shared[0] = script.sharesLocals() ? left : shared[0];
          });
    }
    reading.files.runStartUp();
    reading.settle();
    reading.files.runTheRest();
    reading.settle();
    return reading.found.result(reading.files.read());
  }

  /** Runs a script, and returns the locals that are in scope after it. */
  private static Scope run(Script script, Chunk chunk, Scope scope, Reading reading) {
    if (script.language() == Script.Language.VIM) {
      reading.vim.run(script.text());
    } else if (isBlock(script)) {
      Block block = reading.block(chunk).orElse(null);
      return block == null ? scope : reading.lua.run(chunk, block, scope, List.of()).scope();
    } else {
      Exp exp = reading.expression(chunk).orElse(null);
      if (exp != null) {
        use(script, reading.lua.evaluate(chunk, exp, scope), reading);
      }
    }
    return scope;
  }

  private static boolean isBlock(Script script) {
    return script.form() == Script.Form.CHUNK || script.form() == Script.Form.MODULE;
  }

  private static Context contextOf(Script script) {
    return new Context(
        script.route(),
        script.guard(),
        script.form() == Script.Form.MODULE ? Context.Reach.IDLE : Context.Reach.SURE);
  }

  static boolean mayMap(String lua) {
    for (String cue : CUES) {
      if (lua.contains(cue)) {
        return true;
      }
    }
    return false;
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
