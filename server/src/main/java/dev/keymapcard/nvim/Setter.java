package dev.keymapcard.nvim;

import dev.keymapcard.text.Location;
import org.jspecify.annotations.Nullable;

/**
 * Who made a live keymap, as far as Neovim knows.
 *
 * @param plugin the plugin's name; for a lazy loader's stub, the plugin that it would load
 */
public record Setter(Kind kind, @Nullable Location location, String plugin) {
  /** The sort of code that made a keymap. */
  public enum Kind {
    /** Neovim's defaults, and its file type plugins. */
    NEOVIM,
    /** A plugin that comes with Neovim, such as matchit. */
    BUNDLED_PLUGIN,
    PLUGIN,
    /** A plugin that maps what others tell it to, as lz.n and which-key do. */
    GO_BETWEEN,
    /** Any other file. */
    CONFIG,
    UNKNOWN
  }

  public boolean isPlugin() {
    return kind == Kind.PLUGIN || kind == Kind.BUNDLED_PLUGIN;
  }
}
