/** Rebinding a key or a prefix as a rename. Does not know how an edit is found or verified. */
@NullMarked
package dev.keymapcard.lsp.rename;

import org.jspecify.annotations.NullMarked;
