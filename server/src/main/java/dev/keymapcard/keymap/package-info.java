/** Declared keymaps as plain, immutable data. Knows no framework, file format or Neovim. */
@NullMarked
package dev.keymapcard.keymap;

import org.jspecify.annotations.NullMarked;
