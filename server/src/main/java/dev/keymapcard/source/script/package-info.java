/** Keymaps out of Lua and Vimscript. Knows no framework, and runs nothing. */
@NullMarked
package dev.keymapcard.source.script;

import org.jspecify.annotations.NullMarked;
