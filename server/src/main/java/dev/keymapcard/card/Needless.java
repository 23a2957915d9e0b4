package dev.keymapcard.card;

import dev.keymapcard.keymap.Clash;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells which keymaps would add nothing to a card that is arranged for the user. */
public final class Needless {
  private static final LazyPattern GROUP_NAME = new LazyPattern("\\+\\P{Alnum}*+\\p{L}{2}.*");

  private final Leaders leaders;
  private final IdentityHashMap<Keymap, Set<Mode>> lost;
  private final List<Keymap> keymaps;

  // Few configs have a keymap that these bear on, so they are made when one asks.
  private volatile @Nullable Set<Keys> prefixes;
  private volatile @Nullable Map<Keys, Set<Mode>> mapped;

  enum Reason {
    WHICH_KEY,
    INTERNAL,
    NOP,
    GROUP,
    TRIGGER,
    REPLACED
  }

  /** The keymaps must be in the order in which Neovim gets them. */
  public Needless(Declarations declarations) {
    leaders = declarations.leaders();
    keymaps = declarations.keymaps();
    lost = Clash.lostModes(declarations);
  }

  public boolean test(Keymap keymap) {
    return reason(keymap).isPresent();
  }

  Optional<Reason> reason(Keymap keymap) {
    if (keymap.listing().hint().hides() || keymap.desc().equals(Labels.IGNORED)) {
      return Optional.of(Reason.WHICH_KEY);
    }
    if (keymap.keys().isInternal()) {
      return Optional.of(Reason.INTERNAL);
    }
    if (isPlaceholder(keymap)) {
      return Optional.of(keymap.disablesItsKeys() ? Reason.NOP : Reason.GROUP);
    }
    if (isGroupName(keymap.desc()) && (keymap.onlyLoads() || isPrefix(keymap))) {
      return Optional.of(Reason.GROUP);
    }
    if (keymap.onlyLoads() && isMapped(keymap)) {
      return Optional.of(Reason.TRIGGER);
    }
    return !lost.isEmpty()
            && lost.containsKey(keymap)
            && Set.of(Mode.SELECT).containsAll(modesLeft(keymap))
        ? Optional.of(Reason.REPLACED)
        : Optional.empty();
  }

  /** The modes in which no later keymap replaces it. */
  Set<Mode> modesLeft(Keymap keymap) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    modes.addAll(keymap.modes());
    Set<Mode> replaced = lost.get(keymap);
    if (replaced != null) {
      modes.removeAll(replaced);
    }
    return modes;
  }

  private boolean isPrefix(Keymap wanted) {
    Set<Keys> all = prefixes;
    if (all == null) {
      all = new HashSet<>();
      for (Keymap keymap : keymaps) {
        Keys keys = leaders.expand(keymap.keys());
        for (int length = 1; length < Math.min(keys.size(), 6); length++) {
          all.add(keys.first(length));
        }
      }
      prefixes = all;
    }
    return all.contains(leaders.expand(wanted.keys()));
  }

  /** Whether a keymap that does something has the keys of a trigger, in its first mode. */
  private boolean isMapped(Keymap trigger) {
    Map<Keys, Set<Mode>> all = mapped;
    if (all == null) {
      all = new HashMap<>();
      for (Keymap keymap : keymaps) {
        if (!keymap.onlyLoads() && !keymap.hidden() && !isPlaceholder(keymap)) {
          all.computeIfAbsent(leaders.expand(keymap.keys()), unused -> EnumSet.noneOf(Mode.class))
              .addAll(keymap.modes());
        }
      }
      mapped = all;
    }
    Mode first = trigger.modes().isEmpty() ? Mode.NORMAL : trigger.modes().iterator().next();
    return all.getOrDefault(leaders.expand(trigger.keys()), Set.of()).contains(first);
  }

  private static boolean isGroupName(String text) {
    return text.startsWith("+") && GROUP_NAME.matcher(text).matches();
  }

  private static boolean isPlaceholder(Keymap keymap) {
    return !keymap.docOnly()
        && (keymap.disablesItsKeys()
            || (!keymap.action().lua() && isGroupName(keymap.action().text())));
  }
}
