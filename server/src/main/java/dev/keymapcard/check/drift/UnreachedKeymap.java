package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.NeedsRemap;
import dev.keymapcard.keymap.Keymap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** A keymap that Neovim has just as declared, and that still cannot do what the card says. */
final class UnreachedKeymap implements DriftCheck {
  @Override
  public Code code() {
    return NeedsRemap.CODE;
  }

  @Override
  public List<Finding> findings(Comparison comparison) {
    Set<Keymap> present = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Sighting seen : comparison.sightings()) {
      if (seen.state() == Sighting.State.PRESENT && seen.live().flags().noremap()) {
        present.add(seen.keymap());
      }
    }
    List<Finding> findings = new ArrayList<>(NeedsRemap.in(comparison.declarations()));
    findings.removeIf(finding -> !present.contains(finding.keymap()));
    return findings;
  }
}
