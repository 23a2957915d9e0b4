/** One model of the card, and its renderers. Every text in the model is one printable line. */
@NullMarked
package dev.keymapcard.card;

import org.jspecify.annotations.NullMarked;
