/**
 * The command line: arguments in, text and an exit status out. The only user of the argument
 * parser.
 */
@NullMarked
package dev.keymapcard.cli;

import org.jspecify.annotations.NullMarked;
