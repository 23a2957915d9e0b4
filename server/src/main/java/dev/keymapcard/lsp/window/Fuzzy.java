package dev.keymapcard.lsp.window;

/** Scores how well a typed word matches a text. Both are in lower case, and 0 is no match. */
final class Fuzzy {
  /** A match that scores less has gaps in it. */
  static final int UNBROKEN = 60;

  static final int WHOLE_WORD = 100;
  private static final int START_OF_WORD = 85;
  private static final int SCATTERED = 50;

  private Fuzzy() {}

  static int score(String word, String text) {
    int best = 0;
    for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
      int end = at + word.length();
      boolean ends = end == text.length() || !Character.isLetterOrDigit(text.charAt(end));
      best = Math.max(best, !startsWord(text, at) ? UNBROKEN : ends ? WHOLE_WORD : START_OF_WORD);
    }
    if (best > 0) {
      return best;
    }
    char first = word.charAt(0);
    for (int at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1)) {
      if (startsWord(text, at)) {
        best = Math.max(best, scattered(word, text, at));
      }
    }
    return best;
  }

  /** Initials and dropped letters cost little; letters from all over a text are no match. */
  private static int scattered(String word, String text, int start) {
    int cost = 0;
    int at = start;
    for (int i = 1; i < word.length(); i++) {
      int next = text.indexOf(word.charAt(i), at + 1);
      if (next < 0) {
        return 0;
      }
      cost += next == at + 1 ? 0 : startsWord(text, next) ? 2 : 1 + next - at;
      at = next;
    }
    return cost > 2 * word.length() ? 0 : Math.max(10, SCATTERED - cost);
  }

  private static boolean startsWord(String text, int at) {
    return at == 0 || !Character.isLetterOrDigit(text.charAt(at - 1));
  }
}
