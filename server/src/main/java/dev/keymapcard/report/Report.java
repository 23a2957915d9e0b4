package dev.keymapcard.report;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.catalog.Accepted;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.check.lint.Linter;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.source.Config;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;

/**
 * The outcome of a check.
 *
 * @param source the name of what was checked
 * @param declared how many keymaps are the user's; {@code presets} are the framework's
 * @param uncompared how many are mapped to an action that could not be compared
 * @param verdict what to say when there are no errors and no warnings
 */
public record Report(
    String source,
    int declared,
    int presets,
    int uncompared,
    List<Finding> findings,
    String verdict) {
  public static Report drift(Config config, Snapshot live, Drift.Result result) {
    Declarations declarations = config.declarations();
    Accepted accepted =
        new Accepted(config.settings(), declarations.leaders().orElse(live.leaders()));
    int presets = presetsIn(declarations);
    return new Report(
        declarations.name(),
        declarations.keymaps().size() - presets,
        presets,
        result.uncompared(),
        accepted.removeFrom(result.findings()),
        "no drift in Neovim " + live.version());
  }

  public static Report lint(Config config) {
    return lint(config, new Linter());
  }

  /** The same report, made sooner if the linter last saw a config much like this one. */
  public static Report lint(Config config, Linter linter) {
    Declarations declarations = config.declarations();
    int presets = presetsIn(declarations);
    return new Report(
        declarations.name(),
        declarations.keymaps().size() - presets,
        presets,
        0,
        new Accepted(config.settings(), declarations.leaders())
            .removeFrom(linter.check(declarations)),
        "no mistakes");
  }

  private static int presetsIn(Declarations declarations) {
    int count = 0;
    for (Keymap keymap : declarations.keymaps()) {
      count += keymap.isPreset() ? 1 : 0;
    }
    return count;
  }

  public int count(Severity severity) {
    int count = 0;
    for (Finding finding : findings) {
      count += finding.severity() == severity ? 1 : 0;
    }
    return count;
  }

  public boolean fails(Severity threshold) {
    for (Finding finding : findings) {
      if (finding.severity().reaches(threshold)) {
        return true;
      }
    }
    return false;
  }

  public String summary() {
    List<String> parts = new ArrayList<>();
    if (!fails(Severity.WARNING)) {
      parts.add(verdict);
    }
    for (Severity severity : Severity.values()) {
      if (count(severity) > 0) {
        parts.add(
            Wording.count(count(severity), severity == Severity.INFO ? "note" : severity.label()));
      }
    }
    return Wording.count(declared, "keymap")
        + " declared"
        + (presets == 0 ? "" : ", and " + presets + " by the framework")
        + ": "
        + String.join(", ", parts)
        + (uncompared == 0
            ? ""
            : "; " + Wording.count(uncompared, "action") + " could not be compared");
  }
}
