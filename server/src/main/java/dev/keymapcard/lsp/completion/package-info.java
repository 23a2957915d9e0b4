/** What can be typed in a key or a mode. Does not know findings or the card. */
@NullMarked
package dev.keymapcard.lsp.completion;

import org.jspecify.annotations.NullMarked;
