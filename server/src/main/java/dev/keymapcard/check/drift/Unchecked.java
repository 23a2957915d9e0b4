package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import java.util.Optional;

/** An entry that cannot be checked now, or not in full. */
public final class Unchecked extends SightingCheck {
  public static final Code CODE =
      new Code("unchecked", Severity.INFO, "A declared keymap could not be checked");

  Unchecked() {
    super(CODE, Field.KEY);
  }

  static Finding.Builder because(Keymap entry, String reason) {
    return Finding.of(CODE, entry.key() + " was not checked: " + reason);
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
