/** The machine: files, processes, time and failure. Knows nothing of keymaps or Nix. */
@NullMarked
package dev.keymapcard.system;

import org.jspecify.annotations.NullMarked;
