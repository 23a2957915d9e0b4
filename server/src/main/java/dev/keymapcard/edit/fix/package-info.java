/** The fixes for findings, one to a file. {@code Fixes} lists them. */
@NullMarked
package dev.keymapcard.edit.fix;

import org.jspecify.annotations.NullMarked;
