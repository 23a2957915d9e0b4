package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import java.util.Optional;

/** An entry that cannot be checked now, or not in full. */
final class Unchecked extends SightingCheck {
  Unchecked() {
    super(Field.KEY);
  }

  static Finding.Builder because(Keymap entry, String reason) {
    return Finding.of(Code.UNCHECKED, entry.key() + " was not checked: " + reason);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    if (seen.state() == Sighting.State.IN_DOUBT) {
      return Optional.of(because(seen.keymap(), seen.doubt()));
    }
    return seen.state() == Sighting.State.PRESENT && seen.likeness() == Likeness.INCOMPARABLE
        ? Optional.of(because(seen.keymap(), "it is mapped, but its declared action is unknown"))
        : Optional.empty();
  }
}
