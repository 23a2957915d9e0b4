package dev.keymapcard.lsp.workspace;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Flags;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The entries that the running editor was built with, as the build itself has listed them. */
final class BuiltData {
  static final BuiltData NONE = new BuiltData(List.of());

  /** How an entry of the config stands to the build. */
  enum Verdict {
    BUILT,
    NOT_BUILT,
    UNKNOWN
  }

  private record Slot(Mode mode, Keys keys, String event) {}

  private record Way(String option, boolean preset) {
    static Way of(Keymap keymap) {
      // Sections name no option, and so read as nvf's main list in a build of nixvim too.
      String option = keymap.route().option();
      return new Way(option.equals("keymaps") ? "vim.keymaps" : option, keymap.isPreset());
    }
  }

  private final Map<Slot, List<Keymap>> bySlot = new HashMap<>();
  private final Set<Way> covered = new HashSet<>();

  BuiltData(List<Keymap> entries) {
    for (Keymap entry : entries) {
      if (!entry.docOnly()) {
        covered.add(Way.of(entry));
        for (Mode mode : entry.modes()) {
          bySlot.computeIfAbsent(slot(entry, mode), unused -> new ArrayList<>()).add(entry);
        }
      }
    }
  }

  Verdict judge(Keymap entry) {
    if (!entry.knows(Field.KEY) || !entry.knows(Field.MODE)) {
      return Verdict.UNKNOWN;
    }
    boolean justSo = entry.knows(Field.ACTION) && entry.knows(Field.DESC);
    for (Mode mode : entry.modes()) {
      List<Keymap> twins =
          bySlot.getOrDefault(slot(entry, mode), List.of()).stream()
              .filter(built -> mayBeAlike(entry, built))
              .toList();
      if (twins.isEmpty()) {
        return covered.contains(Way.of(entry)) ? Verdict.NOT_BUILT : Verdict.UNKNOWN;
      }
      // Other flags prove nothing: the data may leave them to a framework's defaults.
      justSo &=
          twins.stream()
              .anyMatch(built -> built.knows(Field.ACTION) && same(entry.flags(), built.flags()));
    }
    return justSo ? Verdict.BUILT : Verdict.UNKNOWN;
  }

  private static boolean mayBeAlike(Keymap entry, Keymap built) {
    return (!bothKnow(Field.ACTION, entry, built) || entry.action().equals(built.action()))
        && (!bothKnow(Field.DESC, entry, built) || entry.desc().equals(built.desc()));
  }

  private static boolean bothKnow(Field field, Keymap one, Keymap other) {
    return one.knows(field) && other.knows(field);
  }

  private static boolean same(Flags one, Flags other) {
    return one.silent() == other.silent()
        && one.noremap() == other.noremap()
        && one.expr() == other.expr()
        && one.nowait() == other.nowait();
  }

  private static Slot slot(Keymap entry, Mode mode) {
    return new Slot(mode, entry.keys(), entry.route().event());
  }
}
