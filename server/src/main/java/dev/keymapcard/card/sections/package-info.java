/** Finds sections for the keymaps that the user has put in none. */
@NullMarked
package dev.keymapcard.card.sections;

import org.jspecify.annotations.NullMarked;
