/** Lint and drift, as pure functions from declarations and snapshots to findings. No I/O. */
@NullMarked
package dev.keymapcard.check;

import org.jspecify.annotations.NullMarked;
