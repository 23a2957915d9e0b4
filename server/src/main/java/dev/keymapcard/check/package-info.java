/** Findings and their codes, and which keys are free. Does not know which checks exist. */
@NullMarked
package dev.keymapcard.check;

import org.jspecify.annotations.NullMarked;
