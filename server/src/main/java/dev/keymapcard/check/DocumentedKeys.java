package dev.keymapcard.check;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Checks that the keys which the card only documents do something. */
final class DocumentedKeys {
  private final Snapshot live;
  private final Supplier<BuiltIns> source;
  private @Nullable BuiltIns builtIns;
  private @Nullable Set<String> mappedPrefixes;

  DocumentedKeys(Snapshot live, Supplier<BuiltIns> source) {
    this.live = live;
    this.source = source;
  }

  Optional<Finding> check(Keymap keymap, Leaders leaders) {
    Set<Mode> unbound = EnumSet.noneOf(Mode.class);
    for (Mode mode : keymap.modes()) {
      // "v" is how people write Visual mode; plugins rightly leave Select mode alone.
      Mode judged =
          mode == Mode.SELECT && keymap.modes().contains(Mode.VISUAL) ? Mode.VISUAL : mode;
      if (!isBound(judged, keymap.keys(), leaders)) {
        unbound.add(mode);
      }
    }
    if (unbound.isEmpty()) {
      return Optional.empty();
    }
    Finding.Builder finding;
    if (keymap.guard().conditional()) {
      finding =
          Finding.of(
              Code.UNCHECKED, keymap.key() + " was not checked: its guard could not be decided");
    } else if (builtIns != null && builtIns.isEmpty() && !keymap.keys().startsWithLeader()) {
      finding =
          Finding.of(
              Code.UNCHECKED,
              keymap.key()
                  + " was not checked: this Neovim has no help index of its built-in commands");
    } else {
      finding =
          Finding.of(
                  Code.DOC_ONLY_UNBOUND,
                  keymap.key() + " is on the card, but is neither mapped nor a built-in command")
              .help(
                  "check the plugin that should map it; for a buffer-local key, name a file of that kind after --");
    }
    return Optional.of(finding.about(keymap, Field.KEY).modes(unbound).build());
  }

  private boolean isBound(Mode mode, Keys declared, Leaders leaders) {
    Keys keys = leaders.expand(declared);
    if (live.effective(mode, keys).isPresent()
        || mappedPrefixes().contains(live.slot(mode, keys))) {
      return true;
    }
    // Space and comma are built-in commands too, but not when they are meant as the leader.
    boolean underLeader =
        declared.startsWithLeader() || (keys.size() > 1 && keys.startsWith(leaders.leader()));
    for (int length = 1; length < keys.size(); length++) {
      LiveKeymap start = live.effective(mode, keys.first(length)).orElse(null);
      if (start != null
          && !"".equals(start.rhs())
          && (!underLeader || (length > 1 && takesMoreKeys(start)))) {
        return true;
      }
    }
    if (underLeader) {
      return false;
    }
    if (builtIns == null) {
      builtIns = source.get();
    }
    return builtIns.starts(mode, keys);
  }

  /** Whether a mapping looks like an operator, which a motion follows. */
  private static boolean takesMoreKeys(LiveKeymap keymap) {
    String rhs = keymap.rhs();
    return keymap.flags().expr() || (rhs != null && !rhs.endsWith("<CR>"));
  }

  private Set<String> mappedPrefixes() {
    if (mappedPrefixes == null) {
      mappedPrefixes = new HashSet<>();
      for (LiveKeymap keymap : live.keymaps()) {
        for (int length = 1; length < keymap.keys().size(); length++) {
          mappedPrefixes.add(live.slot(keymap.mode(), keymap.keys().first(length)));
        }
      }
    }
    return mappedPrefixes;
  }
}
