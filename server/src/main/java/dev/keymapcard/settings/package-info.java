/** The settings file and the card's options. Does not know Nix. */
@NullMarked
package dev.keymapcard.settings;

import org.jspecify.annotations.NullMarked;
