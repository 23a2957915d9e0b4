/** Text as such: decoding, offsets, widths and JSON. Offsets count UTF-16 units. */
@NullMarked
package dev.keymapcard.text;

import org.jspecify.annotations.NullMarked;
