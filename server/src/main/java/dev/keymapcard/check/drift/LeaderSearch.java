package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out under which leader each entry is in Neovim, so that a wrong leader is one finding. */
final class LeaderSearch {
  private static final int LONGEST_LEADER = 16;

  private final Declarations declarations;
  private final Snapshot live;
  private final Leaders expected;
  private final IdentityHashMap<Keymap, Leaders> moved = new IdentityHashMap<>();
  private final List<String> mismatches = new ArrayList<>();

  LeaderSearch(Declarations declarations, Snapshot live) {
    this.declarations = declarations;
    this.live = live;
    this.expected = declarations.leaders().orElse(live.leaders());
    search(Key.LEADER);
    search(Key.LOCAL_LEADER);
  }

  /** The leaders with which to look an entry up. */
  Leaders of(Keymap keymap) {
    return moved.getOrDefault(keymap, expected);
  }

  /** A sentence for each leader that is not the expected one. */
  List<String> mismatches() {
    return mismatches;
  }

  List<Keymap> movedEntries() {
    return declarations.keymaps().stream()
        .filter(keymap -> moved.containsKey(keymap) && keymap.keys().startsWithLeader())
        .toList();
  }

  private void search(Key placeholder) {
    List<Keymap> users = new ArrayList<>();
    List<Keymap> absent = new ArrayList<>();
    for (Keymap keymap : declarations.keymaps()) {
      if (!keymap.docOnly() && keymap.keys().get(0).equals(placeholder)) {
        users.add(keymap);
        if (!isTaken(keymap)) {
          absent.add(keymap);
        }
      }
    }
    Keys best = Keys.NONE;
    List<Keymap> found = List.of();
    for (Keys candidate : absent.isEmpty() ? Set.<Keys>of() : candidates(placeholder, absent)) {
      List<Keymap> there =
          absent.stream()
              .filter(keymap -> isMapped(keymap, of(keymap).with(placeholder, candidate)))
              .toList();
      if (there.size() > found.size()) {
        best = candidate;
        found = there;
      }
    }
    // One keymap that moved to another prefix is missing; it says nothing about the leader.
    boolean plausible =
        best.equals(Leaders.BACKSLASH) || best.equals(live.leaders().of(placeholder));
    if (found.isEmpty() || !(plausible || found.size() * 2 > users.size())) {
      return;
    }
    mismatches.add(
        Wording.count(found.size(), "keymap")
            + " on "
            + placeholder
            + (found.size() == 1 ? " is" : " are")
            + " mapped under "
            + best
            + " instead of "
            + expected.of(placeholder));
    boolean allMoved = users.stream().noneMatch(keymap -> isMapped(keymap, of(keymap)));
    for (Keymap keymap : declarations.keymaps()) {
      Leaders other = of(keymap).with(placeholder, best);
      if (!isMapped(keymap, of(keymap)) && (allMoved || isMapped(keymap, other))) {
        moved.put(keymap, other);
      }
    }
  }

  /** The usual suspects, and whatever stands before the rest of the keys of an absent entry. */
  private Set<Keys> candidates(Key placeholder, List<Keymap> absent) {
    Set<Keys> rests = new HashSet<>();
    for (Keymap keymap : absent) {
      rests.add(expected.expand(keymap.keys().from(1)));
    }
    Map<Keys, Integer> votes = new LinkedHashMap<>();
    for (LiveKeymap keymap : live.keymaps()) {
      for (int length = 1; length < Math.min(keymap.keys().size(), LONGEST_LEADER); length++) {
        if (rests.contains(keymap.keys().from(length))) {
          votes.merge(keymap.keys().first(length), 1, Integer::sum);
        }
      }
    }
    Set<Keys> candidates =
        new LinkedHashSet<>(List.of(live.leaders().of(placeholder), Leaders.BACKSLASH));
    votes.entrySet().stream()
        .sorted(Map.Entry.<Keys, Integer>comparingByValue().reversed())
        .limit(3)
        .forEach(vote -> candidates.add(vote.getKey()));
    return candidates;
  }

  /**
   * Whether anything is mapped where an entry should be. This is all that a sound config pays for.
   */
  private boolean isTaken(Keymap keymap) {
    Keys keys = of(keymap).expand(keymap.keys());
    for (Mode mode : keymap.modes()) {
      if (live.effective(mode, keys).isPresent()) {
        return true;
      }
    }
    return false;
  }

  private boolean isMapped(Keymap keymap, Leaders leaders) {
    Keys keys = leaders.expand(keymap.keys());
    for (Mode mode : keymap.modes()) {
      LiveKeymap found = live.global(mode, keys).or(() -> live.local(mode, keys)).orElse(null);
      if (found != null
          && Likeness.of(keymap, found, leaders, live) != Likeness.DIFFERENT
          && (!found.isFunction() || found.desc().equals(keymap.desc()))) {
        return true;
      }
    }
    return false;
  }
}
