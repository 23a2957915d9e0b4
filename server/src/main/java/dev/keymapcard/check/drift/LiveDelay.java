package dev.keymapcard.check.drift;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.PrefixDelay;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** A key that waits behind keymaps that only the editor knows: its defaults, or a plugin's. */
final class LiveDelay extends SightingCheck {
  private static final int MAX_NAMED = 8;

  LiveDelay() {
    super(PrefixDelay.CODE, Field.KEY);
  }

  @Override
  Optional<Finding.Builder> judge(Sighting seen, Comparison comparison) {
    Keymap entry = seen.keymap();
    LiveKeymap found = seen.found();
    if (found == null
        || !(seen.state() == Sighting.State.PRESENT || (entry.onlyLoads() && !found.isDefault()))
        || entry.owner() != Maker.Owner.USER
        || entry.disablesItsKeys()
        || found.flags().nowait()
        || found.keys().isInternal()
        || seen.mode().isAbbreviation()) {
      return Optional.empty();
    }
    Set<String> longer = new TreeSet<>();
    Set<String> owners = new TreeSet<>();
    for (LiveKeymap other : comparison.undeclaredAfter(seen.mode(), found.keys())) {
      if (!other.bufferLocal() || isInItsBuffer(other, seen)) {
        longer.add(entry.key() + other.keys().from(found.keys().size()));
        owners.add(other.isDefault() ? "Neovim" : other.setter().plugin());
      }
    }
    if (longer.isEmpty()) {
      return Optional.empty();
    }
    List<String> named = new ArrayList<>(longer.stream().limit(MAX_NAMED).toList());
    if (longer.size() > MAX_NAMED) {
      named.add(longer.size() - MAX_NAMED + " more");
    }
    Finding.Builder finding =
        Finding.of(
                code(),
                entry.key()
                    + " waits for 'timeoutlen', because "
                    + Wording.list(named, "and")
                    + (longer.size() == 1 ? " starts with it" : " start with it"))
            .help(
                entry.onlyLoads()
                    ? "a longer key never loads the plugin, so make each a trigger too"
                    : "move it, or delete the longer keymaps with vim.keymap.del");
    owners.remove("");
    return Optional.of(
        owners.isEmpty() ? finding : finding.detail("set by", String.join(", ", owners)));
  }

  private static boolean isInItsBuffer(LiveKeymap other, Sighting seen) {
    return seen.buffer() != null
        && seen.buffer().local().get(other.mode(), other.keys()).isPresent();
  }
}
