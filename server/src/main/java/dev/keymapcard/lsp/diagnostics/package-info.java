/** Findings as diagnostics, sent when they change. Does not know how a finding is mended. */
@NullMarked
package dev.keymapcard.lsp.diagnostics;

import org.jspecify.annotations.NullMarked;
