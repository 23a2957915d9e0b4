package dev.keymapcard.check.drift;

import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Whether keys do anything in a Neovim, by a mapping or a built-in command. */
final class BoundKeys {
  private final Snapshot live;
  private final Supplier<BuiltIns> source;
  private @Nullable BuiltIns builtIns;
  private @Nullable Set<String> mappedPrefixes;

  BoundKeys(Snapshot live, Supplier<BuiltIns> source) {
    this.live = live;
    this.source = source;
  }

  /** Whether built-in commands were asked for, and this Neovim has no index of them. */
  boolean lacksHelp() {
    return builtIns != null && builtIns.isEmpty();
  }

  boolean isBound(Mode mode, Keys declared, Leaders leaders) {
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
