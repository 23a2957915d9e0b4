package dev.keymapcard.card;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import java.util.HashMap;
import java.util.Map;

/** The commands of Normal mode that the card has plain words for. */
public final class KeyWords {
  public static final Map<Keys, String> NORMAL = read();

  private KeyWords() {}

  /** A command is one key, a doubled one, or a prefix and a key; the rest are idioms of several. */
  private static Map<Keys, String> read() {
    Map<Keys, String> commands = new HashMap<>();
    WordTable.all(WordTable.Part.KEYS)
        .forEach(
            (action, words) -> {
              Keys keys = KeyNotation.parse(action);
              if (keys.size() == 1
                  || (keys.size() == 2 && action.matches("([gzZ\\[\\]]|<C-w>).+|(.)\\2"))) {
                commands.put(keys, words);
              }
            });
    return Map.copyOf(commands);
  }
}
