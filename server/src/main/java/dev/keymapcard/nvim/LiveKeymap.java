package dev.keymapcard.nvim;

import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Wording;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mapping in one mode of a Neovim.
 *
 * @param rhs the action in key notation; absent for a Lua function
 * @param event what probing had to bring about for it, as in a route; empty if nothing
 * @param kept the earlier keymaps that its function has kept, to fall back on them
 */
public record LiveKeymap(
    Mode mode,
    Keys keys,
    @Nullable String rhs,
    @Nullable LiveFunction function,
    String desc,
    Flags flags,
    boolean bufferLocal,
    Setter setter,
    String event,
    List<Kept> kept) {

  /** What is left of an earlier keymap; {@code rhs} is absent for a Lua function. */
  public record Kept(@Nullable String rhs, @Nullable LiveFunction function, String desc) {}

  public boolean isFunction() {
    return rhs == null;
  }

  /** Whether it is a lazy loader's stand-in for the real action. */
  public boolean isStub() {
    return function != null && flags.expr() && Setters.isGoBetween(function.file());
  }

  /** The file and line that set it. */
  public @Nullable Location setAt() {
    return setter.location();
  }

  /** Whether Neovim or one of its bundled plugins set it. */
  public boolean isDefault() {
    return setter.kind() == Setter.Kind.NEOVIM || setter.kind() == Setter.Kind.BUNDLED_PLUGIN;
  }

  /** Whether which-key or mini.clue put it there only to notice the key being typed. */
  public boolean isTrigger() {
    return desc.startsWith("which-key-trigger")
        || desc.startsWith("Query keys after")
        || (rhs != null && rhs.contains("require(\"which-key\").show("));
  }

  /** What it does, in full. */
  public String spellAction() {
    if (rhs == null) {
      return desc.isEmpty() ? "a Lua function" : "a Lua function (" + Wording.quote(desc) + ")";
    }
    return rhs.isEmpty() ? "<Nop>" : rhs.replace("<lt>", "<").replaceFirst("^ ", "<Space>");
  }

  /** What it does, for a message. */
  public String describeAction() {
    return rhs == null ? spellAction() : Wording.excerpt(spellAction());
  }
}
