package dev.keymapcard.card.sections;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Takes titles, descriptions and code apart into words that can be compared. */
final class Words {
  private Words() {}

  /** The runs of letters and digits, parted where a capital follows a small letter. */
  static List<String> of(String text) {
    List<String> words = new ArrayList<>();
    char[] chars = text.toCharArray();
    int start = 0;
    for (int i = 0; i <= chars.length; i++) {
      char c = i < chars.length ? chars[i] : ' ';
      if (c >= 'a' && c <= 'z') {
        continue;
      }
      boolean inWord = c != ' ' && Character.isLetterOrDigit(c);
      if (!inWord
          || (i > start && Character.isUpperCase(c) && Character.isLowerCase(chars[i - 1]))) {
        if (i > start) {
          words.add(text.substring(start, i));
        }
        start = inWord ? i : i + 1;
      }
    }
    return words;
  }

  /** The words of a text, run together into one stem. */
  static String joined(String text) {
    char[] chars = text.toCharArray();
    int length = 0;
    for (char c : chars) {
      if ((c >= 'a' && c <= 'z') || Character.isLetterOrDigit(c)) {
        chars[length++] = c;
      }
    }
    return stem(new String(chars, 0, length));
  }

  /** One spelling for "Buffers" and "buffer". */
  static String stem(String word) {
    String lower = word.toLowerCase(Locale.ROOT);
    return lower.length() > 3 && lower.endsWith("s")
        ? lower.substring(0, lower.length() - 1)
        : lower;
  }

  static Set<String> stems(String text) {
    Set<String> stems = new HashSet<>();
    for (String word : of(text)) {
      stems.add(stem(word));
    }
    return stems;
  }

  /** Without the brackets that mark a key's letter, as in "[S]earch". */
  static String unmarked(String text) {
    if (text.indexOf('[') < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '[' && i + 2 < text.length() && text.charAt(i + 2) == ']') {
        plain.append(text.charAt(i + 1));
        i += 2;
      } else {
        plain.append(text.charAt(i));
      }
    }
    return plain.toString();
  }
}
