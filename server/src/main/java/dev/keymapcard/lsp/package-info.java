/**
 * The language server, and the only user of LSP4J. The protocol's thread only takes snapshots; one
 * worker evaluates and answers; another thread talks to Neovim, and no request waits for it unless
 * it asks for a refresh.
 */
@NullMarked
package dev.keymapcard.lsp;

import org.jspecify.annotations.NullMarked;
