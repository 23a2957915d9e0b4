/** One entry, from plain data to a keymap or a problem. Knows no framework and no file. */
@NullMarked
package dev.keymapcard.source.entry;

import org.jspecify.annotations.NullMarked;
