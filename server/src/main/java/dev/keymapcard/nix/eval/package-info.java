/**
 * A lazy evaluator whose values remember where they were written. It knows nothing of keymaps, and
 * has no store, network, environment or processes. It never throws for a user's mistake: an error,
 * like anything that cannot be known, is an {@link Unknown} that spoils only what depends on it.
 * One evaluator and its values belong to one thread.
 */
@NullMarked
package dev.keymapcard.nix.eval;

import org.jspecify.annotations.NullMarked;
