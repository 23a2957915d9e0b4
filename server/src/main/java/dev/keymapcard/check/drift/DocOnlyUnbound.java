package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A key that the card only documents, and that does nothing. */
public final class DocOnlyUnbound implements DriftCheck {
  public static final Code CODE =
      new Code(
          "doc-only-unbound", Severity.WARNING, "A documented key is neither mapped nor built in");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public List<Finding> findings(Comparison comparison) {
    BoundKeys bound = new BoundKeys(comparison.live(), comparison::builtIns);
    List<Finding> findings = new ArrayList<>();
    for (Keymap keymap : comparison.declarations().keymaps()) {
      Set<Mode> unbound = EnumSet.noneOf(Mode.class);
      for (Mode mode : keymap.docOnly() ? keymap.modes() : Set.<Mode>of()) {
        // "v" is how people write Visual mode; plugins rightly leave Select mode alone.
        Mode judged =
            mode == Mode.SELECT && keymap.modes().contains(Mode.VISUAL) ? Mode.VISUAL : mode;
        if (!bound.isBound(judged, keymap.keys(), comparison.leaders().of(keymap))) {
          unbound.add(mode);
        }
      }
      if (!unbound.isEmpty()) {
        findings.add(finding(keymap, bound).about(keymap, Field.KEY).modes(unbound).build());
      }
    }
    return findings;
  }

  private static Finding.Builder finding(Keymap keymap, BoundKeys bound) {
    if (keymap.guard().conditional()) {
      return Unchecked.because(keymap, "its guard could not be decided");
    }
    if (bound.lacksHelp() && !keymap.keys().startsWithLeader()) {
      return Unchecked.because(keymap, "this Neovim has no help index of its built-in commands");
    }
    return Finding.of(
            CODE, keymap.key() + " is on the card, but is neither mapped nor a built-in command")
        .help(
            "check the plugin that should map it; for a buffer-local key, name a file of that kind"
                + " after --");
  }
}
