package dev.keymapcard.nvim;

import dev.keymapcard.keymap.Route;
import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/**
 * What to bring about beyond an ordinary buffer, Insert mode, a language server and which-key.
 *
 * @param events as routes name them; those that cannot be brought about safely are passed over
 * @param isComplete whether a snapshot has all that is expected, so that timers need no waiting for
 */
public record Probes(Collection<String> events, Predicate<Snapshot> isComplete) {
  Set<String> fileTypes() {
    Set<String> fileTypes = new TreeSet<>();
    for (String event : events) {
      fileTypes.addAll(Route.fileTypesOf(event));
    }
    return fileTypes;
  }
}
