/**
 * Hovers and inlay hints: what an entry is on the card and in Neovim. Does not know how to change a
 * file.
 */
@NullMarked
package dev.keymapcard.lsp.hover;

import org.jspecify.annotations.NullMarked;
