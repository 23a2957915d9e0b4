/**
 * JSON, flakes and Nix modules in, declared keymaps out. Knows the frameworks; never asks Neovim.
 */
@NullMarked
package dev.keymapcard.source;

import org.jspecify.annotations.NullMarked;
