/** JSON in and out, and flake references. Does not know modules. */
@NullMarked
package dev.keymapcard.source.json;

import org.jspecify.annotations.NullMarked;
