/**
 * The language server's life cycle, threads and routing; it and its sub-packages are the only users
 * of LSP4J. Does not know what any answer says.
 *
 * <p>The protocol's thread only takes snapshots; one worker evaluates and answers; another thread
 * talks to Neovim, and no request waits for it unless it asks for a refresh.
 */
@NullMarked
package dev.keymapcard.lsp;

import org.jspecify.annotations.NullMarked;
