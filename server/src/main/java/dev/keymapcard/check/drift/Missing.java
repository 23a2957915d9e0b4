package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.RaisedError;
import dev.keymapcard.nvim.Snapshot;
import java.util.Arrays;
import java.util.Optional;

/** An entry that Neovim does not map. */
public final class Missing extends SightingCheck {
  public static final Code CODE =
      new Code("missing", Severity.ERROR, "A declared keymap is not in Neovim");

  Missing() {
    super(CODE, Field.KEY);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    if (seen.state() != Sighting.State.ABSENT) {
      return Optional.empty();
    }
    String headline =
        seen.keymap().key()
            + (seen.keymap().isPreset() ? " is a default of the framework" : " is declared")
            + ", but Neovim does not map it"
            + seen.where();
    return Optional.of(cause(seen, comparison).explain(Finding.of(CODE, headline)));
  }

  /** The card has a row for it, and the editor was built without it. */
  @Override
  boolean provesCardWrong(Sighting preset, Comparison comparison) {
    return !preset.keymap().hidden() && cause(preset, comparison).equals(Cause.OLD_BUILD);
  }

  private static Cause cause(Sighting seen, Comparison comparison) {
    Keymap entry = seen.keymap();
    Snapshot live = comparison.live();
    ExaminedBuffer buffer = seen.buffer();
    RaisedError error = buffer == null ? null : buffer.error();
    BuiltConfig built = comparison.built();
    if (error != null && error.aborted() && built.raised(error)) {
      return new Cause("an error ended its handler: " + error.message(), false);
    }
    if (buffer == null
        && live.local(seen.mode(), seen.keys())
            .filter(local -> comparison.likeness(entry, local) != Likeness.DIFFERENT)
            .isPresent()) {
      return new Cause(
          "it is mapped only in the buffer examined; map it globally, or declare it buffer-local",
          false);
    }
    if (entry.owner() == Maker.Owner.LIVE) {
      return Cause.OLD_EXPORT;
    }
    if (built.lacks(entry) && built.isLegible()) {
      return Cause.OLD_BUILD;
    }
    if (live.startupError().filter(RaisedError::aborted).isPresent()) {
      return new Cause("the start-up error may have come before it; fix that first", false);
    }
    // Modes are not looked up in the build, so the entry may have had others when it was built.
    boolean inOtherMode =
        Arrays.stream(Mode.values())
            .flatMap(mode -> live.effective(mode, seen.keys()).stream())
            .anyMatch(other -> comparison.likeness(entry, other) != Likeness.DIFFERENT);
    if (entry.isPreset()) {
      return new Cause("other code deletes it, or its module's code did not run", false);
    }
    return built.holds(entry) && !inOtherMode
        ? new Cause("the build has it, so its code did not run or a plugin deletes it", false)
        : Cause.likelyOld("rebuild Neovim from this config, or remove the entry", built);
  }
}
