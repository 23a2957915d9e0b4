package dev.keymapcard.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Small pieces of English for messages. */
public final class Wording {
  private Wording() {}

  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** "a, b and c", with {@code conjunction} before the last. */
  public static String list(List<String> items, String conjunction) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " " + conjunction + " " + items.get(last);
  }

  /** A user's text, cut to fit in a message. */
  public static String excerpt(String text) {
    return Display.shorten(Display.oneLine(text), 70);
  }

  /** As {@link #excerpt}, but starting late enough to show where the text differs from another. */
  public static String excerptAgainst(String text, String other) {
    String line = Display.oneLine(text);
    String otherLine = Display.oneLine(other);
    // Neovim respells the names of keys in its own letter case.
    int same = Arrays.mismatch(withPlainKeyNames(line), withPlainKeyNames(otherLine));
    if (Math.max(line.length(), otherLine.length()) <= 70 || same <= 45) {
      return excerpt(line);
    }
    int start = same - 25;
    return excerpt(
        "…" + line.substring(Character.isLowSurrogate(line.charAt(start)) ? start - 1 : start));
  }

  /** The characters of a text, with those of key names in lower case. */
  private static char[] withPlainKeyNames(String text) {
    return Pattern.compile("<[\\w-]+>")
        .matcher(text)
        .replaceAll(name -> name.group().toLowerCase(Locale.ROOT))
        .toCharArray();
  }

  public static String quote(String text) {
    return '"' + Display.shorten(Display.printable(text), 70) + '"';
  }

  public static String capitalize(String text) {
    return text.isEmpty() ? text : Character.toUpperCase(text.charAt(0)) + text.substring(1);
  }

  /** "; did you mean X?", or nothing when no candidate is close. */
  public static String didYouMean(String word, Collection<String> candidates) {
    return closest(word, candidates).map(match -> "; did you mean " + match + "?").orElse("");
  }

  /** The candidate that a word is most likely a slip of. */
  public static Optional<String> closest(String word, Collection<String> candidates) {
    String best = null;
    int letters = lettersOf(word);
    int bestDistance = Math.min(3, (word.length() + 2) / 3) + 1;
    for (String candidate : candidates) {
      // Each letter that the candidate lacks takes an edit.
      if (Math.abs(word.length() - candidate.length()) < bestDistance
          && Integer.bitCount(letters & ~lettersOf(candidate)) < bestDistance) {
        int distance = distance(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
        if (distance < bestDistance) {
          best = candidate;
          bestDistance = distance;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  private static int lettersOf(String word) {
    int letters = 0;
    for (int i = 0; i < word.length(); i++) {
      letters |= 1 << (Character.toLowerCase(word.charAt(i)) % Integer.SIZE);
    }
    return letters;
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
