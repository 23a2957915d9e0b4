/** The readers of options that the frameworks share. Does not know which framework it reads. */
@NullMarked
package dev.keymapcard.source.options;

import org.jspecify.annotations.NullMarked;
