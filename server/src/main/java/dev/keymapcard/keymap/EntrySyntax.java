package dev.keymapcard.keymap;

/**
 * How entries are written where one stands, as far as advice and edits must follow it.
 *
 * @param flagsLua whether {@code lua = true} marks Lua, and every field stands beside the key
 * @param globals the option that sets Neovim's global variables
 */
public record EntrySyntax(boolean flagsLua, String globals) {
  public static final EntrySyntax UNKNOWN = new EntrySyntax(false, "globals");
}
