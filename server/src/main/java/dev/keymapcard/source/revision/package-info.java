/** The declarations after an edit that stays within entries, without evaluating the rest again. */
@NullMarked
package dev.keymapcard.source.revision;

import org.jspecify.annotations.NullMarked;
