/**
 * nixpkgs' {@code lib} and module system, as far as reading a config needs them. It merges and
 * never type-checks, takes undeclared options as they come, and knows nothing of keymaps.
 */
@NullMarked
package dev.keymapcard.nix.modules;

import org.jspecify.annotations.NullMarked;
