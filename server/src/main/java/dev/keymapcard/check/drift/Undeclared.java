package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nvim.LiveEntry;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** A keymap of the user's Lua or of a plugin that no entry declares. */
public final class Undeclared implements DriftCheck {
  public static final Code CODE =
      new Code(
          "undeclared",
          Severity.INFO,
          "A keymap in Neovim is not declared",
          "to put such keys on the card, declare them or use render --live; else accept the code");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public List<Finding> findings(Comparison comparison) {
    List<Finding> findings = new ArrayList<>();
    for (LiveEntry entry : LiveEntry.undeclared(comparison.live(), comparison.declaredSlots())) {
      LiveKeymap keymap = entry.keymap();
      SetBy.Culprit culprit = comparison.setBy().of(keymap);
      String described =
          keymap.isFunction() || keymap.desc().isEmpty()
              ? ""
              : " (" + Wording.quote(keymap.desc()) + ")";
      String headline =
          entry.key()
              + " runs "
              + keymap.describeAction()
              + described
              + ", but is not declared"
              + (predatesLeader(keymap, comparison)
                  ? "; it was mapped before the leader was set"
                  : "");
      findings.add(
          Finding.of(CODE, headline)
              .key(entry.key())
              .modes(entry.modes())
              .at(culprit.origin(), null)
              .live(keymap, culprit.name(), culprit.origin())
              .build());
    }
    return findings;
  }

  /** Whether the config writes {@code <Leader>} for a key that Neovim has on backslash. */
  private static boolean predatesLeader(LiveKeymap keymap, Comparison comparison) {
    Keys keys = keymap.keys();
    Snapshot live = comparison.live();
    return keys.size() > 1
        && keys.startsWith(Leaders.BACKSLASH)
        && !live.leaders().leader().equals(Leaders.BACKSLASH)
        && live.effective(keymap.mode(), live.leaders().leader().then(keys.from(1))).isEmpty()
        && comparison.built().mentions("<leader>" + keys.from(1));
  }
}
