/** Which modules are the config: an ordered list of strategies. Does not know entry forms. */
@NullMarked
package dev.keymapcard.source.discovery;

import org.jspecify.annotations.NullMarked;
