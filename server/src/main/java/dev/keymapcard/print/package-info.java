/** The card as a file, in each format. The only package that runs Typst. */
@NullMarked
package dev.keymapcard.print;

import org.jspecify.annotations.NullMarked;
