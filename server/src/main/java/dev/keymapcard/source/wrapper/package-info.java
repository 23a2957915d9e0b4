/**
 * What a wrapped Neovim runs at start-up, out of the wrapper's options. Does not know where those
 * are found, or what a script says.
 */
@NullMarked
package dev.keymapcard.source.wrapper;

import org.jspecify.annotations.NullMarked;
