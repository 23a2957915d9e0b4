package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;

/**
 * An entry that takes its keys.
 *
 * @param keys with the leaders expanded
 * @param order lower for an entry that is declared earlier
 */
record Mapping(Keymap keymap, Keys keys, int order) {

  /** Where it lives: "" for the global table, else the buffers that it is set in. */
  String place() {
    Route route = keymap.route();
    return route.scope() == Route.Scope.BUFFER || !route.event().isEmpty()
        ? "buffer " + route.event()
        : "";
  }
}
