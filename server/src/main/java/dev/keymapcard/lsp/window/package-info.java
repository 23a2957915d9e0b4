/**
 * Lines, highlights and source positions for an editor's window. Does not know the workspace or the
 * protocol.
 */
@NullMarked
package dev.keymapcard.lsp.window;

import org.jspecify.annotations.NullMarked;
