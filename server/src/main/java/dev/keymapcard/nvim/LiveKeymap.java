package dev.keymapcard.nvim;

import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A mapping in one mode of a Neovim.
 *
 * @param rhs the action in key notation; absent for a Lua function
 * @param setAt the file and line that set it, as far as Neovim knows
 * @param isDefault whether Neovim or one of its bundled plugins set it
 */
public record LiveKeymap(
    Mode mode,
    Keys keys,
    @Nullable String rhs,
    String desc,
    Flags flags,
    boolean bufferLocal,
    @Nullable Location setAt,
    boolean isDefault) {

  public boolean isFunction() {
    return rhs == null;
  }

  /** Whether which-key or mini.clue put it there only to notice the key being typed. */
  public boolean isTrigger() {
    return desc.startsWith("which-key-trigger")
        || desc.startsWith("Query keys after")
        || (rhs != null && rhs.contains("require(\"which-key\").show("));
  }

  /** What it does, for a message. */
  public String describeAction() {
    if (rhs == null) {
      return desc.isEmpty() ? "a Lua function" : "a Lua function (" + Wording.quote(desc) + ")";
    }
    return rhs.isEmpty()
        ? "<Nop>"
        : Wording.excerpt(rhs.replace("<lt>", "<").replaceFirst("^ ", "<Space>"));
  }
}
