package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A text with one undecided interpolation is a choice of two texts. What both of them map is one
 * entry, which does not depend on that choice.
 */
final class Branches {
  private Branches() {}

  static List<Keymap> rejoined(List<Keymap> keymaps) {
    List<Keymap> kept = new ArrayList<>();
    Map<String, Integer> places = new HashMap<>();
    Map<String, Guard> firstGuards = new HashMap<>();
    for (Keymap keymap : keymaps) {
      if (keymap.guard().conditional()) {
        String identity =
            SectionTwins.identity(keymap)
                + keymap.origin().location()
                + keymap.route().event()
                + keymap.action().text();
        Guard first = firstGuards.putIfAbsent(identity, keymap.guard());
        int place = places.computeIfAbsent(identity, unused -> kept.size());
        if (first != null && areOpposed(first, keymap.guard())) {
          List<Guard.Condition> shared = new ArrayList<>(kept.get(place).guard().conditions());
          shared.retainAll(keymap.guard().conditions());
          kept.set(place, keymap.under(new Guard(shared)));
          continue;
        }
      }
      kept.add(keymap);
    }
    return kept;
  }

  private static boolean areOpposed(Guard one, Guard other) {
    return one.conditions().stream()
        .filter(Guard.Condition::undecided)
        .anyMatch(
            mine ->
                other.conditions().stream()
                    .anyMatch(
                        theirs ->
                            Objects.equals(mine.subject(), theirs.subject())
                                && mine.negated() != theirs.negated()));
  }
}
