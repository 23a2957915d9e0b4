/**
 * The commands of {@code workspace/executeCommand}, one file for each. Does not know on which
 * thread they run, or how their answers travel.
 */
@NullMarked
package dev.keymapcard.lsp.command;

import org.jspecify.annotations.NullMarked;
