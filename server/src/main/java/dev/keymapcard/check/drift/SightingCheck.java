package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/** A check that judges an entry one mode at a time, and reports it once with all those modes. */
abstract class SightingCheck implements DriftCheck {
  private final Code code;
  private final Field field;

  /** {@code field} is what the findings point at. */
  SightingCheck(Code code, Field field) {
    this.code = code;
    this.field = field;
  }

  @Override
  public Code code() {
    return code;
  }

  abstract Optional<Finding.Builder> judge(Sighting seen, Comparison comparison);

  /** Users and plugins replace and delete defaults on purpose, so by itself that is only a note. */
  boolean provesCardWrong(Sighting preset, Comparison comparison) {
    return false;
  }

  @Override
  public List<Finding> findings(Comparison comparison) {
    List<Finding> findings = new ArrayList<>();
    IdentityHashMap<Keymap, Integer> reported = new IdentityHashMap<>();
    for (Sighting seen : comparison.sightings()) {
      Finding.Builder builder = judge(seen, comparison).orElse(null);
      if (builder == null) {
        continue;
      }
      if (seen.keymap().isPreset() && !provesCardWrong(seen, comparison)) {
        builder.asNote();
      }
      Finding finding = builder.about(seen.keymap(), field).modes(EnumSet.of(seen.mode())).build();
      Integer index = reported.putIfAbsent(seen.keymap(), findings.size());
      if (index == null) {
        findings.add(finding);
      } else if (finding.severity() == findings.get(index).severity()) {
        findings.get(index).modes().add(seen.mode());
      } else if (finding.severity().reaches(findings.get(index).severity())) {
        findings.set(index, finding);
      }
    }
    return findings;
  }
}
