/**
 * The mistakes that show in the declarations alone, one file for each. Does not know how they were
 * read, or any Neovim.
 */
@NullMarked
package dev.keymapcard.check.lint;

import org.jspecify.annotations.NullMarked;
