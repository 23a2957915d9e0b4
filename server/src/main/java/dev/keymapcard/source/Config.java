package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;

/** A user's declarations, with the settings that apply to them. */
public record Config(Declarations declarations, Settings settings) {}
