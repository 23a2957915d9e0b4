/** Lock files, store paths, and calling a flake with its inputs. Does not know keymaps. */
@NullMarked
package dev.keymapcard.nix.flake;

import org.jspecify.annotations.NullMarked;
