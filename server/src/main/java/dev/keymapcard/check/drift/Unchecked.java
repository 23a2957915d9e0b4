package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An entry that cannot be checked now, or not in full. */
public final class Unchecked extends SightingCheck {
  public static final Code CODE =
      new Code(
          "unchecked",
          Severity.INFO,
          "A declared keymap could not be checked",
          "to check more, use the JSON that Nix builds, and name a file of the right kind after --");

  Unchecked() {
    super(CODE, Field.KEY);
  }

  static Finding.Builder because(Keymap entry, String reason) {
    return Finding.of(CODE, entry.key() + " was not checked: " + reason);
  }

  /** Defaults come by the dozen, so they share one note for each reason. */
  @Override
  public List<Finding> findings(Comparison comparison) {
    Map<String, Set<Keymap>> presets = new LinkedHashMap<>();
    for (Sighting seen : comparison.sightings()) {
      if (seen.keymap().isPreset() && seen.state() == Sighting.State.IN_DOUBT) {
        presets.computeIfAbsent(seen.doubt(), unused -> new LinkedHashSet<>()).add(seen.keymap());
      }
    }
    List<Finding> findings = new ArrayList<>(super.findings(comparison));
    presets.forEach(
        (doubt, keymaps) ->
            findings.add(
                Finding.of(
                        CODE,
                        Wording.count(keymaps.size(), "keymap")
                            + " of the framework went unchecked: "
                            + doubt)
                    .at(keymaps.iterator().next().origin(), null)
                    .build()));
    return findings;
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    if (seen.keymap().isPreset()) {
      return Optional.empty();
    }
    if (seen.state() == Sighting.State.IN_DOUBT) {
      return Optional.of(because(seen.keymap(), seen.doubt()));
    }
    return seen.state() == Sighting.State.PRESENT
            && seen.likeness() == Likeness.INCOMPARABLE
            && !seen.keymap().route().maker().byModule()
            && seen.keymap().owner() != Maker.Owner.LIVE
        ? Optional.of(because(seen.keymap(), "it is mapped, but its declared action is unknown"))
        : Optional.empty();
  }
}
