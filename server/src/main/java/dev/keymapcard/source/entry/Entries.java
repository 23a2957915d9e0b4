package dev.keymapcard.source.entry;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import java.util.ArrayList;
import java.util.List;

/** What a reader found: keymaps in the order in which Neovim gets them, and problems. */
public record Entries(List<Keymap> keymaps, List<Problem> problems) {
  public static final Entries NONE = new Entries(List.of(), List.of());

  public Entries plus(Entries more) {
    if (more.keymaps.isEmpty() && more.problems.isEmpty()) {
      return this;
    }
    return new Entries(joined(keymaps, more.keymaps), joined(problems, more.problems));
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> all = new ArrayList<>(first);
    all.addAll(second);
    return all;
  }
}
