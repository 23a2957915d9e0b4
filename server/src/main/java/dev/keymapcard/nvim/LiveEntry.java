package dev.keymapcard.nvim;

import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A live keymap in all the modes that share it, as a user would declare it.
 *
 * @param key its keys in notation, starting with {@code <Leader>} where they start with the leader
 */
public record LiveEntry(String key, Set<Mode> modes, LiveKeymap keymap) {
  /** The user's and the plugins' keymaps outside the given {@linkplain Snapshot#slot slots}. */
  public static List<LiveEntry> undeclared(Snapshot live, Set<String> declaredSlots) {
    return matching(
        live,
        keymap ->
            !keymap.isDefault()
                && !declaredSlots.contains(live.slot(keymap.mode(), keymap.keys())));
  }

  /** The keymaps that can be typed and pass a test. */
  public static List<LiveEntry> matching(Snapshot live, Predicate<LiveKeymap> wanted) {
    return of(live, live.keymaps().stream().filter(wanted).toList());
  }

  /** Those of some keymaps that can be typed. */
  public static List<LiveEntry> of(Snapshot live, List<LiveKeymap> keymaps) {
    Map<String, LiveEntry> entries = new TreeMap<>();
    for (LiveKeymap keymap : keymaps) {
      if (!keymap.keys().isInternal()) {
        String identity =
            keymap.keys()
                + "\0"
                + (keymap.isFunction() ? FunctionMark.of(keymap) : keymap.rhs())
                + keymap.flags()
                + "\0"
                + keymap.desc()
                + "\0"
                + keymap.bufferLocal()
                + keymap.event();
        entries
            .computeIfAbsent(
                identity,
                unused ->
                    new LiveEntry(withLeader(keymap, live), EnumSet.noneOf(Mode.class), keymap))
            .modes()
            .add(keymap.mode());
      }
    }
    return List.copyOf(entries.values());
  }

  private static String withLeader(LiveKeymap keymap, Snapshot live) {
    Keys keys = keymap.keys();
    for (Key placeholder : List.of(Key.LEADER, Key.LOCAL_LEADER)) {
      Keys leader = live.leaders().of(placeholder);
      boolean inUse = placeholder.equals(Key.LEADER) || live.editor().setsLocalLeader();
      if (inUse
          && keys.size() > leader.size()
          && keys.startsWith(leader)
          && !keymap.mode().isAbbreviation()) {
        return placeholder.toString() + keys.from(leader.size());
      }
    }
    return keys.toString();
  }
}
