/**
 * The open buffers, the config that each belongs to, and the link to the editor's Neovim. Does not
 * know which requests exist.
 */
@NullMarked
package dev.keymapcard.lsp.workspace;

import org.jspecify.annotations.NullMarked;
