package dev.keymapcard.card;

import dev.keymapcard.keymap.Clash;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells which keymaps would add nothing to a card that is arranged for the user. */
public final class Needless {
  private static final Pattern GROUP_NAME = Pattern.compile("\\+\\P{Alnum}*+\\p{L}{2}.*");

  private final Leaders leaders;
  private final IdentityHashMap<Keymap, Set<Mode>> lost;
  private final Set<Keys> prefixes = new HashSet<>();
  private final Map<Keys, Set<Mode>> mapped = new HashMap<>();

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
    lost = Clash.lostModes(declarations);
    for (Keymap keymap : declarations.keymaps()) {
      Keys keys = leaders.expand(keymap.keys());
      for (int length = 1; length < Math.min(keys.size(), 6); length++) {
        prefixes.add(keys.first(length));
      }
      if (!keymap.onlyLoads() && !keymap.hidden() && !isPlaceholder(keymap)) {
        mapped.computeIfAbsent(keys, unused -> EnumSet.noneOf(Mode.class)).addAll(keymap.modes());
      }
    }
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
    Keys keys = leaders.expand(keymap.keys());
    if (GROUP_NAME.matcher(keymap.desc()).matches()
        && (prefixes.contains(keys) || keymap.onlyLoads())) {
      return Optional.of(Reason.GROUP);
    }
    if (keymap.onlyLoads() && mapped.getOrDefault(keys, Set.of()).contains(firstMode(keymap))) {
      return Optional.of(Reason.TRIGGER);
    }
    return lost.containsKey(keymap) && Set.of(Mode.SELECT).containsAll(modesLeft(keymap))
        ? Optional.of(Reason.REPLACED)
        : Optional.empty();
  }

  /** The modes in which no later keymap replaces it. */
  Set<Mode> modesLeft(Keymap keymap) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    modes.addAll(keymap.modes());
    modes.removeAll(lost.getOrDefault(keymap, Set.of()));
    return modes;
  }

  private static Mode firstMode(Keymap keymap) {
    return keymap.modes().stream().findFirst().orElse(Mode.NORMAL);
  }

  private static boolean isPlaceholder(Keymap keymap) {
    return !keymap.docOnly()
        && (keymap.disablesItsKeys()
            || (!keymap.action().lua() && GROUP_NAME.matcher(keymap.action().text()).matches()));
  }
}
