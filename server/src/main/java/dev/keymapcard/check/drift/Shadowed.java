package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.LiveKeymap;
import java.util.Optional;

/** A keymap that is there, but that another gets before it. */
public final class Shadowed extends SightingCheck {
  public static final Code CODE =
      new Code("shadowed", Severity.WARNING, "A buffer-local keymap hides a declared one");

  Shadowed() {
    super(CODE, Field.KEY);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    Keymap entry = seen.keymap();
    if (seen.state() == Sighting.State.WRAPPED) {
      String headline =
          entry.key() + " goes first to " + holder(seen.live()) + ", which falls back on it";
      return Optional.of(Finding.of(CODE, headline).asNote().live(seen.live(), "", null));
    }
    // An entry that waits for an event has been looked up as its buffer sees it.
    if (seen.state() != Sighting.State.PRESENT
        || seen.buffer() != null
        || seen.live().bufferLocal()) {
      return Optional.empty();
    }
    for (ExaminedBuffer buffer : comparison.live().buffers()) {
      LiveKeymap local = buffer.local().get(seen.mode(), seen.keys()).orElse(null);
      if (local != null
          && buffer.kind() != ExaminedBuffer.Kind.SPECIAL
          && !isOnTheCard(entry, local, comparison)) {
        return Optional.of(hidden(entry, local, buffer, comparison));
      }
    }
    return Optional.empty();
  }

  private static boolean isOnTheCard(Keymap entry, LiveKeymap local, Comparison comparison) {
    boolean doesTheSame =
        comparison.likeness(entry, local).isSame()
            && (!local.isFunction()
                || (!local.desc().isEmpty() && local.desc().equals(entry.desc())));
    return doesTheSame
        || (local.isFunction() && comparison.likeness(entry, local).isProved())
        || (entry.owner() == Maker.Owner.LIVE && local.isDefault())
        || comparison.rivalsBehind(entry, local).stream()
            .map(Keymap::route)
            .anyMatch(route -> route.scope() == Route.Scope.BUFFER || !route.event().isEmpty());
  }

  private static Finding.Builder hidden(
      Keymap entry, LiveKeymap local, ExaminedBuffer buffer, Comparison comparison) {
    if (Wrappers.mayFallBack(local)) {
      String headline =
          entry.key() + " goes first to " + holder(local) + ", which may fall back on it";
      return Finding.of(CODE, headline).asNote().live(local, "", null);
    }
    Finding.Builder finding =
        Finding.of(
                CODE,
                entry.key() + " is hidden by a buffer-local keymap in " + buffer.description())
            .detail("live", local.describeAction())
            .help("move one of the two to another key, or accept the finding");
    comparison.blame(finding, entry, local);
    // Giving a key a better meaning where there is a server or a file type is a common design.
    return buffer.kind() == ExaminedBuffer.Kind.ORDINARY ? finding : finding.asNote();
  }

  private static String holder(LiveKeymap keymap) {
    return keymap.setter().isPlugin() ? keymap.setter().plugin() : "another keymap";
  }
}
