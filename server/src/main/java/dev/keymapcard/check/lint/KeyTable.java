package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The entries that take keys, by mode and by the notation of their keys with leaders expanded. */
final class KeyTable {
  /** How many of the rivals for one key are worth comparing with. */
  static final int MAX_RIVALS = 50;

  /** Neovim maps no more than 50 bytes, and every length in use costs each longer key a look. */
  private static final int MAX_PREFIX_NOTATION = 128;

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
