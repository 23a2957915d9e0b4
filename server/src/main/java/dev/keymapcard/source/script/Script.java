package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;

/**
 * A piece of Lua or Vimscript that a config gives to Neovim.
 *
 * @param route the option that holds it, and the scope and event under which it runs
 * @param sharesLocals whether it is joined with others into one file, and so sees their locals
 */
public record Script(
    Language language, Form form, MappedText text, Route route, Guard guard, boolean sharesLocals) {
  /** The {@link Route#option} of what stands in a file of its own. */
  public static final String LUA_FILE = "lua";

  public static final String VIM_FILE = "vimscript";

  /** The language of the text. */
  public enum Language {
    LUA,
    VIM
  }

  /** What the text is, and so how it is run. */
  public enum Form {
    /** Statements. */
    CHUNK,
    /** The statements of a file that runs only if something loads it. */
    MODULE,
    /** A function expression, which is called with a buffer on the route's event. */
    CALLBACK,
    /** An expression, such as a plugin's settings, which may hold {@code on_attach} functions. */
    VALUE,
    /** An expression that which-key is given as its spec. */
    WHICH_KEY_SPEC
  }

  /** A file that is run at start-up, such as {@code init.lua}; its name tells its language. */
  public static Script ofFile(SourceText file, Guard guard) {
    boolean vim = file.name().endsWith(".vim") || file.name().endsWith("vimrc");
    return new Script(
        vim ? Language.VIM : Language.LUA,
        Form.CHUNK,
        MappedText.of(file),
        Route.global(vim ? VIM_FILE : LUA_FILE),
        guard,
        false);
  }
}
