/**
 * A framework's real modules, evaluated beside the user's and remembered. Does not know any one
 * framework.
 */
@NullMarked
package dev.keymapcard.source.pinned;

import org.jspecify.annotations.NullMarked;
