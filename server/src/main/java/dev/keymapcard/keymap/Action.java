package dev.keymapcard.keymap;

import dev.keymapcard.text.MappedText;
import org.jspecify.annotations.Nullable;

/**
 * What a keymap does: keys in Vim's notation, or Lua source.
 *
 * @param source for Lua that a config holds, the same text with its places, and with a gap for each
 *     unknown part; it plays no part in equality
 */
public record Action(String text, boolean lua, @Nullable MappedText source) {
  public static final Action NONE = new Action("", false);

  public Action(String text, boolean lua) {
    this(text, lua, null);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Action action && lua == action.lua && text.equals(action.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode() * 2 + (lua ? 1 : 0);
  }
}
