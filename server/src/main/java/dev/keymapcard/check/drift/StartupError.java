package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.nvim.RaisedError;
import dev.keymapcard.text.Location;
import java.util.List;

/** An error that Neovim showed while it started. */
public final class StartupError implements DriftCheck {
  public static final Code CODE =
      new Code(
          "startup-error",
          Severity.ERROR,
          "Neovim raised an error while starting",
          "mend what the message names, or accept the finding");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public List<Finding> findings(Comparison comparison) {
    RaisedError error = comparison.live().startupError().orElse(null);
    if (error == null) {
      return List.of();
    }
    boolean costsKeys =
        comparison.sightings().stream()
            .anyMatch(seen -> seen.state() == Sighting.State.ABSENT && !seen.keymap().isPreset());
    Finding.Builder finding;
    if (error.aborted()) {
      finding =
          Finding.of(CODE, "Neovim raised an error while starting: " + error.message())
              .help("fix this first: an error drops every keymap that is set after it");
    } else {
      finding = Finding.of(CODE, "Neovim showed an error while starting: " + error.message());
      finding = costsKeys ? finding.help("this may be why keymaps are missing") : finding.asNote();
    }
    Location location = error.location();
    return List.of(finding.at(location == null ? null : Origin.at(location), null).build());
  }
}
