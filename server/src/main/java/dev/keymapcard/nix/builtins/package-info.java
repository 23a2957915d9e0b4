/** Nix's builtins, as far as they need no store, network or process. Does not know modules. */
@NullMarked
package dev.keymapcard.nix.builtins;

import org.jspecify.annotations.NullMarked;
