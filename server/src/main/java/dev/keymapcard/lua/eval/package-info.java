/** The values of the constant parts of Lua. Knows no keymaps or Nix, and performs no effect. */
@NullMarked
package dev.keymapcard.lua.eval;

import org.jspecify.annotations.NullMarked;
