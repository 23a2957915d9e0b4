/** Key notation and modes, as Neovim reads them. Two spellings of one key parse to equal values. */
@NullMarked
package dev.keymapcard.keys;

import org.jspecify.annotations.NullMarked;
