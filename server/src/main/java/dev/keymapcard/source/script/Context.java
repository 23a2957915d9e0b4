package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Route;

/**
 * Where in a config some code runs.
 *
 * @param guard the conditions of the config around the script
 */
record Context(Route route, Guard guard, Reach reach) {
  /** How we came to run the code. */
  enum Reach {
    /** As Neovim will. */
    SURE,
    /** It was handed to a plugin, which may call it. */
    HANDED,
    /**
     * Nothing is seen to run it. Its buffer-local keys are taken for those of a window of its own.
     */
    IDLE
  }

  Context on(String event) {
    return new Context(route.on(Route.Scope.GLOBAL, event), guard, reach);
  }

  Context reached(Reach how) {
    return new Context(route, guard, how);
  }

  /** For a buffer's event, whose keys matter however the handler came to be set. */
  Context inBuffersOn(String event) {
    return on(event).reached(reach == Reach.IDLE ? Reach.HANDED : reach);
  }

  Context inFile(String option) {
    return new Context(
        new Route(option, route.scope(), route.event(), route.syntax(), route.maker()),
        guard,
        reach);
  }
}
