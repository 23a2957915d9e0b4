/**
 * One evaluation, with its stand-ins, and its values as plain data. Does not know which options
 * hold keymaps.
 */
@NullMarked
package dev.keymapcard.source.session;

import org.jspecify.annotations.NullMarked;
