package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Keymaps that exist under another leader. */
public final class LeaderMismatch implements DriftCheck {
  public static final Code CODE =
      new Code("leader-mismatch", Severity.ERROR, "The keymaps exist under another leader");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public List<Finding> findings(Comparison comparison) {
    List<String> mismatches = comparison.leaders().mismatches();
    if (mismatches.isEmpty()) {
      return List.of();
    }
    List<Keymap> affected = comparison.leaders().movedEntries();
    Keymap first = affected.get(0);
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    affected.forEach(keymap -> modes.addAll(keymap.modes()));
    return List.of(
        Finding.of(CODE, String.join(", and ", mismatches))
            .about(first, Field.KEY)
            .key(first.keys().get(0).toString())
            .modes(modes)
            .help("Neovim reads the leader when a map is made, so set it before the first keymap")
            .build());
  }
}
