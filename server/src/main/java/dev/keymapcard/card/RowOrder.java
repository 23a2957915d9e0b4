package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.ListMaps;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The order of the rows in a section that the user did not write, and the prefix they share. */
final class RowOrder {
  private RowOrder() {}

  /** Single keys as they came, then each prefix with its keys in order: a, A, b. */
  static List<Card.Row> sorted(List<Card.Row> rows) {
    Map<Key, List<Card.Row>> byPrefix = new LinkedHashMap<>();
    List<Card.Row> sorted = new ArrayList<>();
    for (Card.Row row : rows) {
      Keys keys = keysOf(row);
      (keys.size() < 2 ? sorted : ListMaps.at(byPrefix, keys.get(0))).add(row);
    }
    for (List<Card.Row> group : byPrefix.values()) {
      group.sort((one, other) -> compare(keysOf(one), keysOf(other)));
      sorted.addAll(group);
    }
    return sorted;
  }

  /** Vim's notation has no presses to part, so there a key stays whole. */
  static List<String> prefix(List<Card.Row> rows, KeyStyle style) {
    if (rows.size() < 2 || style == KeyStyle.VIM) {
      return List.of();
    }
    List<String> prefix = rows.get(0).presses();
    for (Card.Row row : rows) {
      for (Keymap keymap : row.keymaps()) {
        List<String> presses = style.presses(keymap);
        int shared = 0;
        while (shared < Math.min(prefix.size(), presses.size() - 1)
            && prefix.get(shared).equals(presses.get(shared))) {
          shared++;
        }
        if (shared == 0) {
          return List.of();
        }
        prefix = shared == prefix.size() ? prefix : prefix.subList(0, shared);
      }
    }
    return List.copyOf(prefix);
  }

  private static Keys keysOf(Card.Row row) {
    return row.keymaps().get(0).keys();
  }

  private static int compare(Keys one, Keys other) {
    for (int i = 0; i < Math.min(one.size(), other.size()); i++) {
      String left = one.get(i).toString();
      String right = other.get(i).toString();
      if (!left.equals(right)) {
        int order = left.compareToIgnoreCase(right);
        return order != 0 ? order : right.compareTo(left);
      }
    }
    return one.size() - other.size();
  }
}
