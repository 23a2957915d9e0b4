/**
 * msgpack-RPC in, live keymaps out. Knows nothing of declarations. No msgpack type leaves this
 * package, every wait has a deadline, and keys are sent only to a Neovim that we started.
 */
@NullMarked
package dev.keymapcard.nvim;

import org.jspecify.annotations.NullMarked;
