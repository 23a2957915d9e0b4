package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The entries that take keys, by mode and by the notation of their keys with leaders expanded. */
final class KeyTable {
  /** How many of the rivals for one key are worth comparing with. */
  static final int MAX_RIVALS = 50;

  /** Neovim maps no more than 50 bytes, and every length in use costs each longer key a look. */
  private static final int MAX_PREFIX_NOTATION = 128;

  /** The motions that are whole after one key. Comma and semicolon often serve as leaders. */
  private static final Set<String> MOTIONS =
      Set.of("h j k l w b e W B E 0 ^ $ G n N % ( ) { } H M L".split(" ", -1));

  private static final Set<Mode> MOTION_MODES = EnumSet.of(Mode.NORMAL, Mode.VISUAL, Mode.OPERATOR);

  /** For each mode and motion, the first entry of the user's whose keys go on from it. */
  private final Map<String, Mapping> motionDelayers = new HashMap<>();

  /** For each mode, the entries by their keys. */
  private final Map<Mode, Map<String, List<Mapping>>> tables = new EnumMap<>(Mode.class);

  /** For each mode and mapped key, the first few entries whose keys go on from it. */
  private final Map<Mode, Map<String, List<Mapping>>> continuations = new EnumMap<>(Mode.class);

  private final List<Mapping> mappings = new ArrayList<>();

  private boolean hasPresets;

  KeyTable(Declarations declarations) {
    for (Keymap keymap : declarations.keymaps()) {
      if (keymap.takesItsKeys()) {
        Mapping mapping =
            new Mapping(keymap, declarations.leaders().expand(keymap.keys()), mappings.size());
        mappings.add(mapping);
        hasPresets |= keymap.isPreset();
        noteDelayedMotion(mapping);
        for (Mode mode : keymap.modes()) {
          tables
              .computeIfAbsent(mode, unused -> new HashMap<>())
              .computeIfAbsent(mapping.keys().toString(), unused -> new ArrayList<>(1))
              .add(mapping);
        }
      }
    }
    findContinuations();
  }

  private void findContinuations() {
    BitSet lengths = new BitSet();
    mappings.forEach(mapping -> lengths.set(mapping.keys().toString().length()));
    for (Mapping mapping : mappings) {
      String keys = mapping.keys().toString();
      for (int end = lengths.nextSetBit(1);
          end > 0 && end < Math.min(keys.length(), MAX_PREFIX_NOTATION);
          end = lengths.nextSetBit(end + 1)) {
        noteContinuation(keys.substring(0, end), mapping);
      }
    }
  }

  private void noteContinuation(String prefix, Mapping mapping) {
    for (Mode mode : mapping.keymap().modes()) {
      if (!at(mode, prefix).isEmpty()) {
        List<Mapping> known =
            continuations
                .computeIfAbsent(mode, unused -> new HashMap<>())
                .computeIfAbsent(prefix, unused -> new ArrayList<>());
        if (known.size() < MAX_RIVALS) {
          known.add(mapping);
        }
      }
    }
  }

  private void noteDelayedMotion(Mapping mapping) {
    Keymap keymap = mapping.keymap();
    if (mapping.keys().size() > 1
        && !keymap.isPreset()
        && !keymap.keys().startsWithLeader()
        && MOTIONS.contains(mapping.keys().get(0).toString())) {
      for (Mode mode : keymap.modes()) {
        if (MOTION_MODES.contains(mode)) {
          motionDelayers.putIfAbsent(mode + " " + mapping.keys().get(0), mapping);
        }
      }
    }
  }

  /** The modes in which it is the first to delay a built-in motion that no entry has taken. */
  Set<Mode> motionModesFirstDelayedBy(Mapping mapping) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    if (!motionDelayers.isEmpty() && mapping.keys().size() > 1) {
      String motion = mapping.keys().get(0).toString();
      for (Mode mode : mapping.keymap().modes()) {
        Mapping first = motionDelayers.get(mode + " " + motion);
        if (first != null && first.order() == mapping.order() && at(mode, motion).isEmpty()) {
          modes.add(mode);
        }
      }
    }
    return modes;
  }

  List<Mapping> mappings() {
    return Collections.unmodifiableList(mappings);
  }

  /** Those that take exactly these keys, the earliest first. */
  List<Mapping> at(Mode mode, String keys) {
    return tables.getOrDefault(mode, Map.of()).getOrDefault(keys, List.of());
  }

  /** The first few whose keys go on from these, which must be mapped themselves. */
  List<Mapping> continuing(Mode mode, String keys) {
    return continuations.getOrDefault(mode, Map.of()).getOrDefault(keys, List.of());
  }

  /** The framework's mappings that these keys start with, on keys that the user has left alone. */
  List<Mapping> delayedPresets(Mode mode, Mapping longer) {
    List<Mapping> presets = new ArrayList<>();
    for (int length = 1;
        hasPresets && length < Math.min(longer.keys().size(), MAX_PREFIX_NOTATION);
        length++) {
      List<Mapping> there = at(mode, longer.keys().first(length).toString());
      if (there.size() <= MAX_RIVALS
          && there.stream().allMatch(other -> other.keymap().isPreset())) {
        presets.addAll(there);
      }
    }
    return presets;
  }
}
