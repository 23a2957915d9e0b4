/** Fixes and refactorings as code actions. Does not know how an edit is made or verified. */
@NullMarked
package dev.keymapcard.lsp.action;

import org.jspecify.annotations.NullMarked;
