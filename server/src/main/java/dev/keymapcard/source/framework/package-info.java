/**
 * nvf and nixvim: their roots, entry forms, leaders and options. Does not know how a config is
 * found.
 */
@NullMarked
package dev.keymapcard.source.framework;

import org.jspecify.annotations.NullMarked;
