/**
 * The files of flake inputs, and the cache that outlives them. Does not know what they evaluate to.
 */
@NullMarked
package dev.keymapcard.source.inputs;

import org.jspecify.annotations.NullMarked;
