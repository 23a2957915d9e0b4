package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.WatchedItem;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.session.ItemLog;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads an entry of a file that is being edited, and logs how to read what may take its place. */
record WatchedEntry(NixPlaces places, Set<String> addedFields, EntryContext context, Slot place) {
  WatchedEntry {
    addedFields = Set.copyOf(addedFields);
  }

  Entries read(WatchedItem item) {
    Entries read = quietly(item, place, places);
    Optional<Keymap> only = onlyKeymap(read, item);
    if (only.isPresent()) {
      places
          .session()
          .log()
          .note(item, new ItemLog.Reading(only.get(), other -> again(item.rewritten(other))));
    } else {
      // Observed, so that an edit of it evaluates the whole config.
      item.force();
    }
    return read;
  }

  private Optional<Keymap> again(WatchedItem item) {
    if (!item.isPlainSet()) {
      return Optional.empty();
    }
    // The old places would hold on to each version of the file.
    NixPlaces passing = new NixPlaces(places.session(), places.sourceName());
    Entries read = quietly(item, Slot.at(item, item.site()).under(place.guard()), passing);
    return onlyKeymap(read, item).map(places::finishAgain);
  }

  private Entries quietly(WatchedItem item, Slot slot, NixPlaces at) {
    EntryCollector collector = new EntryCollector(at);
    collector.allowFields(addedFields);
    return item.quietly(
        value -> {
          collector.addAll(List.of(slot.holding(value)), context);
          return collector.result();
        });
  }

  private static Optional<Keymap> onlyKeymap(Entries read, WatchedItem item) {
    return read.keymaps().size() == 1
            && read.problems().isEmpty()
            && !item.isObserved()
            && item.expression().span().equals(read.keymaps().get(0).origin().entry())
        ? Optional.of(read.keymaps().get(0))
        : Optional.empty();
  }
}
