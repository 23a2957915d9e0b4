package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;

/**
 * An entry, with the keys that Neovim is given.
 *
 * @param keys with the leaders expanded
 * @param order lower for an entry that is declared earlier
 */
record Mapping(Keymap keymap, Keys keys, int order) {
  static Mapping of(Keymap keymap, Leaders leaders, int order) {
    return new Mapping(keymap, leaders.expand(keymap.keys()), order);
  }

  String notation() {
    return keys.toString();
  }

  boolean takesKeysIn(Mode mode) {
    return keymap.modes().contains(mode) && keymap.takesItsKeys();
  }

  /** Where it lives: "" for the global table, else the buffers that it is set in. */
  String place() {
    Route route = keymap.route();
    return route.scope() == Route.Scope.BUFFER || !route.event().isEmpty()
        ? "buffer " + route.event()
        : "";
  }
}
