/**
 * The Nix grammar. Parsing never fails: it gives a tree with ranges, and a list of errors. Knows
 * nothing of evaluation. Names and string contents in the tree are {@link Bytes}.
 */
@NullMarked
package dev.keymapcard.nix.syntax;

import org.jspecify.annotations.NullMarked;
