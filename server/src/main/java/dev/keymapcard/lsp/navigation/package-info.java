/** Symbols and definitions: the places to jump to. Does not know how to change a file. */
@NullMarked
package dev.keymapcard.lsp.navigation;

import org.jspecify.annotations.NullMarked;
