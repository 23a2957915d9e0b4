package dev.keymapcard.source.options;

import dev.keymapcard.nix.modules.OptionNode;

/**
 * The evaluated options of one Neovim.
 *
 * @param isFragment whether other files, which are not being read, may say more
 */
public record EditorOptions(OptionNode root, NixPlaces places, boolean isFragment) {
  /** The node at a path, for what cannot hold keymaps. */
  public OptionNode peek(String... path) {
    return root.at(path);
  }

  /** A reader's own view, which notes whatever hides keymaps on its way. */
  public OptionCursor cursor() {
    return new OptionCursor(root, new EntryCollector(places));
  }
}
