/** A repository's files, parsed once and confined to it. Does not know what they evaluate to. */
@NullMarked
package dev.keymapcard.source.files;

import org.jspecify.annotations.NullMarked;
