package dev.keymapcard.nvim;

import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Keymaps of one scope, by mode and keys. */
public final class KeymapTable {
  private final KeyDialect dialect;
  private final Map<String, LiveKeymap> bySlot = new LinkedHashMap<>();

  KeymapTable(KeyDialect dialect, List<LiveKeymap> keymaps) {
    this.dialect = dialect;
    for (LiveKeymap keymap : keymaps) {
      bySlot.putIfAbsent(slot(dialect, keymap.mode(), keymap.keys()), keymap);
    }
  }

  static String slot(KeyDialect dialect, Mode mode, Keys keys) {
    return mode.letter() + " " + dialect.normalize(keys);
  }

  public Optional<LiveKeymap> get(Mode mode, Keys keys) {
    return Optional.ofNullable(bySlot.get(slot(dialect, mode, keys)));
  }

  public Collection<LiveKeymap> all() {
    return Collections.unmodifiableCollection(bySlot.values());
  }
}
