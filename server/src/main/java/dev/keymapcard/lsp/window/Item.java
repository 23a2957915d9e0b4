package dev.keymapcard.lsp.window;

import dev.keymapcard.card.Card;
import dev.keymapcard.card.KeyStyle;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A row of the window, with all that a filter looks at worked out once.
 *
 * @param lhs its keys with the leaders expanded; several for a folded row
 * @param listed whether it is shown without being searched for
 */
record Item(
    Card.Row row,
    String section,
    List<Keys> lhs,
    String action,
    String owner,
    boolean listed,
    Texts texts) {
  /** In lower case. A folded row has the keys and words of all its members. */
  record Texts(String keys, String description, String section, String action) {}

  static Item of(Card.Row row, String section, Leaders leaders, String owner, boolean listed) {
    Set<Keys> lhs = new LinkedHashSet<>();
    Set<String> keys = new LinkedHashSet<>(List.of(row.keys()));
    Set<String> words = new LinkedHashSet<>(List.of(row.description()));
    Set<String> actions = new LinkedHashSet<>();
    for (Keymap keymap : row.keymaps()) {
      lhs.add(leaders.expand(keymap.keys()));
      keys.add(keymap.key());
      keys.add(keymap.keys().toString());
      keys.add(KeyStyle.SPOKEN.print(keymap.keys()).replace(" ", ""));
      words.add(keymap.desc());
      actions.add(keymap.action().text());
    }
    Texts texts =
        new Texts(lowered(keys), lowered(words), lowered(Set.of(section)), lowered(actions));
    return new Item(
        row, section, List.copyOf(lhs), row.keymaps().get(0).action().text(), owner, listed, texts);
  }

  private static String lowered(Set<String> texts) {
    return String.join("\n", texts).toLowerCase(Locale.ROOT);
  }
}
