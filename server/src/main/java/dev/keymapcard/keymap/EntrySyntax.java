package dev.keymapcard.keymap;

/**
 * How entries are written where one stands, as far as advice and edits must follow it.
 *
 * @param flagsLua whether {@code lua = true} marks Lua, and every field stands beside the key
 * @param globals the option that sets Neovim's global variables
 * @param script whether they are Lua or Vimscript, to which no advice or edit for Nix applies
 */
public record EntrySyntax(boolean flagsLua, String globals, boolean script) {
  public static final EntrySyntax SCRIPT = new EntrySyntax(false, "vim.g", true);
  public static final EntrySyntax UNKNOWN = new EntrySyntax(false, "globals");

  public EntrySyntax(boolean flagsLua, String globals) {
    this(flagsLua, globals, false);
  }
}
