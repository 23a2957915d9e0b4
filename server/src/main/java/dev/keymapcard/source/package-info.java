/**
 * The loader, which turns a SOURCE into a config. Does not know how an entry is read or a config
 * found.
 */
@NullMarked
package dev.keymapcard.source;

import org.jspecify.annotations.NullMarked;
