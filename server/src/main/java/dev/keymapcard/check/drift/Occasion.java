package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.Snapshot;
import java.util.List;

/**
 * Where in a snapshot the entries of one route should be.
 *
 * @param buffers those in which the route's event has fired; none for the global table
 * @param inEach whether each of the buffers must have the entry, or any one will do
 * @param doubt why the entry need not be anywhere yet; empty if it must
 */
record Occasion(List<ExaminedBuffer> buffers, boolean inEach, String doubt) {
  private static final Occasion GLOBAL = new Occasion(List.of(), false, "");

  static Occasion of(Route route, Snapshot live) {
    String event = route.event();
    if (event.isEmpty()) {
      return route.scope() == Route.Scope.BUFFER
          ? new Occasion(live.buffers(), false, "it is local to a buffer that was not examined")
          : GLOBAL;
    }
    if (event.startsWith(Route.LOADING)) {
      boolean loaded = hasLoaded(event.substring(Route.LOADING.length()), live);
      // Which buffer was current when a file set a buffer-local keymap is not known.
      return new Occasion(live.buffers(), false, loaded ? "" : "it waits for " + event);
    }
    List<String> fileTypes = Route.fileTypesOf(event);
    String name = event.equals("BufRead") ? "BufReadPost" : event;
    List<ExaminedBuffer> fired =
        live.buffers().stream()
            .filter(
                buffer -> fileTypes.contains(buffer.fileType()) || buffer.events().contains(name))
            .toList();
    if (fired.isEmpty()) {
      String doubt =
          live.editor().probed()
              ? event + " could not be brought about"
              : event + " has not fired in the buffer examined";
      return new Occasion(live.buffers(), false, doubt);
    }
    return new Occasion(fired, !fileTypes.isEmpty(), "");
  }

  private static boolean hasLoaded(String name, Snapshot live) {
    return live.editor().loaded().contains(name)
        || (live.editor().probed() && name.matches("(after/)?plugin/.*"))
        || live.editor().loaded().stream().anyMatch(script -> script.endsWith("/" + name));
  }
}
