package dev.keymapcard.lsp.window;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.keys.TypedKeys;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Ranks rows by what the user has typed, which may be keys, words, or some of each. */
final class Filter {
  private static final int EXACT_KEYS = 4_000_000;
  private static final int KEYS_AFTER_LEADER = 3_000_000;
  private static final int START_OF_KEYS = 2_000_000;

  // What a match in each part of a row is worth.
  private static final int DESCRIPTION = 10;
  private static final int KEYS = 8;
  private static final int SECTION = 7;
  private static final int ACTION = 6;

  private record Word(String text, TypedKeys keys) {}

  private record Match(Item item, int score) {}

  private final TypedKeys typed;
  private final Set<Keys> exact;
  private final Keys afterLeader;
  private final String phrase;
  private final List<Word> words = new ArrayList<>();

  Filter(String text, Leaders leaders) {
    typed = TypedKeys.parse(text, leaders);
    // "tab" may be one key or three, and " f" may start with the space bar.
    exact = new HashSet<>(List.of(leaders.expand(KeyNotation.parse(text))));
    if (typed.held() == 0) {
      exact.add(typed.keys());
    }
    afterLeader = typed.held() == 0 ? leaders.leader().then(typed.keys()) : Keys.NONE;
    phrase = text.strip().toLowerCase(Locale.ROOT);
    for (String word : text.strip().split("\\s+", -1)) {
      if (!word.isEmpty()) {
        words.add(new Word(word.toLowerCase(Locale.ROOT), TypedKeys.parse(word, leaders)));
      }
    }
  }

  /** The matches, best first; equals keep the card's order. */
  List<Item> rank(List<Item> items) {
    List<Match> matches = new ArrayList<>();
    for (Item item : items) {
      int score = score(item);
      if (score > 0) {
        matches.add(new Match(item, score));
      }
    }
    matches.sort((one, other) -> Integer.compare(other.score(), one.score()));
    return matches.stream().map(Match::item).toList();
  }

  private int score(Item item) {
    int best = 0;
    for (Keys keys : item.lhs()) {
      if (exact.contains(keys)) {
        return EXACT_KEYS
            + (item.listed() ? 2 : 0)
            + (item.row().modes().contains(Mode.NORMAL) ? 1 : 0);
      } else if (keys.equals(afterLeader)) {
        best = KEYS_AFTER_LEADER;
      } else if (typed.begins(keys)) {
        best =
            Math.max(
                best,
                (item.listed() ? START_OF_KEYS : Fuzzy.WHOLE_WORD) - Math.min(keys.size(), 9));
      }
    }
    return best >= START_OF_KEYS / 2 ? best : Math.max(best, scoreWords(item));
  }

  /** Every word must match. A row that is not listed needs a closer match, and counts for less. */
  private int scoreWords(Item item) {
    Item.Texts texts = item.texts();
    int least = item.listed() ? 1 : Fuzzy.UNBROKEN + 1;
    int sum = 0;
    for (Word word : words) {
      int best = DESCRIPTION * atLeast(least, Fuzzy.score(word.text(), texts.description()));
      best =
          Math.max(
              best,
              KEYS
                  * atLeast(
                      Math.max(least, Fuzzy.UNBROKEN), Fuzzy.score(word.text(), texts.keys())));
      best = Math.max(best, SECTION * atLeast(least, Fuzzy.score(word.text(), texts.section())));
      best = Math.max(best, ACTION * atLeast(least, Fuzzy.score(word.text(), texts.action())));
      for (Keys keys : item.lhs()) {
        best = word.keys().begins(keys) ? Math.max(best, KEYS * Fuzzy.WHOLE_WORD) : best;
      }
      if (best == 0) {
        return 0;
      }
      sum += best;
    }
    if (words.isEmpty()) {
      return 0;
    }
    // Of two rows with the same words, the one that starts with them and says least else is meant.
    int place = texts.description().indexOf(phrase);
    int score =
        sum / words.size()
            + (place == 0 ? 60 : place > 0 ? 40 : 0)
            - Math.min(30, item.row().description().length() / 2);
    return Math.max(1, item.listed() ? score : score / 2);
  }

  private static int atLeast(int least, int score) {
    return score < least ? 0 : score;
  }
}
