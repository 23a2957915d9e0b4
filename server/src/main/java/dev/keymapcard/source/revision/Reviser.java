package dev.keymapcard.source.revision;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.session.ItemLog;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Follows edits from one whole evaluation. An item that nothing but the entry reader has looked at
 * is evaluated again by itself, in the scope that it had; every other place only moves.
 */
public final class Reviser {
  private final Declarations evaluated;
  private final ItemLog log;
  private final Map<String, List<Integer>> indexesByFile = new HashMap<>();
  private final IdentityHashMap<Origin, Integer> indexesByOrigin = new IdentityHashMap<>();

  public Reviser(Declarations evaluated, ItemLog log) {
    this.evaluated = evaluated;
    this.log = log;
  }

  /** A file as it was evaluated, and as it is now. */
  public record Version(NixFile evaluated, NixFile edited) {}

  /** What a fresh evaluation would give; nothing if only that can tell. */
  public Optional<Declarations> after(List<Version> versions) {
    try {
      // The entries of sections are paired with other keymaps by their values.
      NotRevisable.unless(evaluated.sections().isEmpty());
      return Optional.of(revised(versions));
    } catch (NotRevisable beyondEntries) {
      return Optional.empty();
    }
  }

  private Declarations revised(List<Version> versions) {
    index();
    List<FileChange> changes = new ArrayList<>();
    Map<Integer, Keymap> touched = new HashMap<>();
    long observed = log.observedEntries();
    for (Version version : versions) {
      FileChange change =
          new FileChange(
              version.evaluated(),
              version.edited(),
              log.replaceableIn(version.evaluated().source()));
      for (FileChange.Replacement replacement : change.replacements()) {
        readAgain(log.readingsOf(replacement.before().span()), replacement.after(), touched);
      }
      changes.add(change);
    }
    // A new expression may have looked at an old entry, through the config.
    NotRevisable.unless(log.observedEntries() == observed);
    Relocation relocation = new Relocation(changes);
    for (FileChange change : changes) {
      for (int index : indexesByFile.getOrDefault(change.before().name(), List.of())) {
        touched.putIfAbsent(index, evaluated.keymaps().get(index));
      }
    }
    List<Keymap> keymaps = new ArrayList<>(evaluated.keymaps());
    touched.forEach((index, keymap) -> keymaps.set(index, relocation.of(keymap)));
    return new Declarations(
        evaluated.name(),
        Collections.unmodifiableList(keymaps),
        evaluated.sections(),
        evaluated.leaders(),
        evaluated.leaderSettings().stream().map(relocation::of).toList(),
        evaluated.groupNames(),
        evaluated.problems().stream().map(relocation::of).toList());
  }

  /**
   * Puts an item's new keymap under its index. Several configs may have read the item, and whether
   * one reading is dropped as a twin of another goes by its key.
   */
  private void readAgain(List<ItemLog.Reading> readings, Expr item, Map<Integer, Keymap> into) {
    NotRevisable.unless(!readings.isEmpty());
    Keymap first = null;
    boolean counts = false;
    for (ItemLog.Reading reading : readings) {
      Keymap now = reading.again().apply(item).orElseThrow(NotRevisable::new);
      first = first == null ? now : first;
      NotRevisable.unless(
          areTwins(first, now) && areTwins(readings.get(0).keymap(), reading.keymap()));
      Integer index = indexesByOrigin.get(reading.keymap().origin());
      if (index != null) {
        into.put(index, now);
        counts = true;
      }
    }
    NotRevisable.unless(counts);
  }

  private static boolean areTwins(Keymap one, Keymap other) {
    return one.key().equals(other.key()) && one.modes().equals(other.modes());
  }

  private void index() {
    if (!indexesByOrigin.isEmpty()) {
      return;
    }
    for (int i = 0; i < evaluated.keymaps().size(); i++) {
      Keymap keymap = evaluated.keymaps().get(i);
      indexesByOrigin.put(keymap.origin(), i);
      for (String file : Relocation.filesOf(keymap)) {
        indexesByFile.computeIfAbsent(file, unused -> new ArrayList<>()).add(i);
      }
    }
  }
}
