/**
 * Fixes and refactorings as plain text edits. An edit is only a guess until the edited config has
 * been evaluated again and has changed in just the way that the title says.
 */
@NullMarked
package dev.keymapcard.edit;

import org.jspecify.annotations.NullMarked;
