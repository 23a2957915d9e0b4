/** Parses Lua in LuaJIT's dialect. Offsets count UTF-16 units, and ends are exclusive. */
@NullMarked
package dev.keymapcard.lua.syntax;

import org.jspecify.annotations.NullMarked;
