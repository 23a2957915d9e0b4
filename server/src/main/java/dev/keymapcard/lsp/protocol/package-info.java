/**
 * The editor's interface, and positions, paths and JSON in the protocol's form. Does not know
 * keymaps.
 */
@NullMarked
package dev.keymapcard.lsp.protocol;

import org.jspecify.annotations.NullMarked;
