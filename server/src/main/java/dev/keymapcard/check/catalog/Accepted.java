package dev.keymapcard.check.catalog;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Drops the findings that the user has accepted, in the settings or with a comment. */
public final class Accepted {
  private final List<Settings.Acceptance> acceptances;
  private final Leaders leaders;

  public Accepted(Settings settings, Leaders leaders) {
    this.acceptances = settings.accepted();
    this.leaders = leaders;
    for (Settings.Acceptance acceptance : acceptances) {
      if (!Codes.exists(acceptance.code())) {
        throw new Failure(
            settings.name()
                + ": "
                + Wording.quote(acceptance.code())
                + " is not a finding code"
                + Wording.didYouMean(acceptance.code(), Codes.labels()));
      }
    }
  }

  public List<Finding> removeFrom(List<Finding> findings) {
    List<Finding> kept = new ArrayList<>();
    for (Finding finding : findings) {
      // A comment at either of two entries accepts what is said of the pair.
      if (!commented(finding.origin(), finding) && !commented(finding.related(), finding)) {
        Finding rest = remainder(finding);
        if (rest != null) {
          kept.add(rest);
        }
      }
    }
    return kept;
  }

  private static boolean commented(@Nullable Origin origin, Finding finding) {
    return origin != null
        && !origin.accepted().isEmpty()
        && origin.accepted().contains(finding.code().label());
  }

  /** The finding in those of its modes that are not accepted. */
  private @Nullable Finding remainder(Finding finding) {
    Finding rest = finding;
    for (Settings.Acceptance acceptance : acceptances) {
      if (acceptance.code().equals(finding.code().label())
          && coversKey(acceptance.keys(), finding.key())) {
        Set<Mode> modes = new TreeSet<>(rest.modes());
        modes.removeAll(acceptance.modes());
        if (acceptance.modes().isEmpty() || modes.isEmpty()) {
          return null;
        }
        rest = rest.inModes(modes);
      }
    }
    return rest;
  }

  private boolean coversKey(@Nullable Keys accepted, @Nullable String key) {
    return accepted == null
        || (key != null && leaders.expand(accepted).equals(leaders.expand(KeyNotation.parse(key))));
  }
}
