package dev.keymapcard.check.lint;

import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Some entries in the order of their declaration. */
final class Shelf {
  private final List<Mapping> entries = new ArrayList<>(1);
  private @Nullable Map<Mode, List<Mapping>> byMode;

  List<Mapping> entries() {
    return entries;
  }

  /** Those that take their keys in a mode. */
  List<Mapping> in(Mode mode) {
    if (entries.isEmpty() || (entries.size() == 1 && entries.get(0).takesKeysIn(mode))) {
      return entries;
    }
    if (byMode == null) {
      byMode = new EnumMap<>(Mode.class);
    }
    List<Mapping> found = byMode.get(mode);
    if (found == null) {
      found = new ArrayList<>();
      for (Mapping entry : entries) {
        if (entry.takesKeysIn(mode)) {
          found.add(entry);
        }
      }
      byMode.put(mode, found);
    }
    return found;
  }

  void add(Mapping entry) {
    entries.add(indexOf(entry), entry);
    byMode = null;
  }

  void remove(Mapping entry) {
    entries.remove(indexOf(entry));
    byMode = null;
  }

  /** Where an entry stands, or is to stand. */
  private int indexOf(Mapping entry) {
    int low = 0;
    int high = entries.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (entries.get(middle).order() < entry.order()) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
