package dev.keymapcard.keymap;

/** What a keymap does: keys in Vim's notation, or Lua source. */
public record Action(String text, boolean lua) {
  public static final Action NONE = new Action("", false);
}
