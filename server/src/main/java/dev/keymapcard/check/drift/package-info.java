/** Compares declarations with a snapshot. Does not know how either was read. */
@NullMarked
package dev.keymapcard.check.drift;

import org.jspecify.annotations.NullMarked;
