package dev.keymapcard.text;

import java.util.ArrayList;
import java.util.List;
import org.jline.utils.WCWidth;

/** Text on its way to a terminal: its width in cells, and nothing in it that a terminal obeys. */
public final class Display {
  private static final int EMOJI_PRESENTATION = 0xFE0F;
  private static final int JOINER = 0x200D;

  private Display() {}

  /** One line of printable text: line breaks become spaces, other control characters carets. */
  public static String printable(String text) {
    StringBuilder result = null;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isControl(c)) {
        if (result == null) {
          result = new StringBuilder().append(text, 0, i);
        }
        result.append(visible(c));
      } else if (result != null) {
        result.append(c);
      }
    }
    return result == null ? text : result.toString();
  }

  /** As {@link #printable}, with each run of white space made one space. */
  public static String oneLine(String text) {
    char[] line = text.strip().toCharArray();
    int length = 0;
    boolean isPlain = true;
    for (char c : line) {
      if (c != ' ' && c != '\n' && c != '\r' && c != '\t') {
        line[length++] = c;
        isPlain &= c > ' ' && c < 0x7F;
      } else if (line[length - 1] != ' ') {
        line[length++] = ' ';
      }
    }
    String result = new String(line, 0, length);
    return isPlain ? result : printable(result);
  }

  /**
   * Keeps a CI runner from taking a line of output for a command: one that starts "::", or has
   * "##[" in it.
   */
  public static String inert(String line) {
    return (line.stripLeading().startsWith("::") ? line.replaceFirst("::", ": :") : line)
        .replace("##[", "## [");
  }

  /** Control characters, and those that break lines or reorder what follows them. */
  public static boolean isControl(int c) {
    return c < 0x20
        || (c >= 0x7F && c < 0xA0)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  private static String visible(char c) {
    if (c == '\n' || c == '\r' || c == '\t') {
      return " ";
    }
    return c <= 0x7F ? "^" + (char) (c ^ 0x40) : "<" + Integer.toHexString(c) + ">";
  }

  public static int width(String text) {
    int total = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean isSecondHalf =
          Character.isLowSurrogate(c) && i > 0 && Character.isHighSurrogate(text.charAt(i - 1));
      total += c < 0x300 ? 1 : isSecondHalf ? 0 : widthAt(text, i);
    }
    return total;
  }

  private static int widthAt(String text, int index) {
    int c = text.codePointAt(index);
    if (c < 0x300) {
      return 1;
    }
    int previous = index == 0 ? ' ' : text.codePointBefore(index);
    if (c == EMOJI_PRESENTATION) {
      return WCWidth.wcwidth(previous) == 1 ? 1 : 0;
    }
    return previous == JOINER ? 0 : Math.max(0, WCWidth.wcwidth(c));
  }

  /** The length of the longest start of a text that fits in so many cells. */
  private static int fitting(String text, int cells) {
    int index = 0;
    int used = 0;
    while (index < text.length() && (used += widthAt(text, index)) <= cells) {
      index = text.offsetByCodePoints(index, 1);
    }
    return index;
  }

  public static String pad(String text, int cells) {
    return text + " ".repeat(Math.max(0, cells - width(text)));
  }

  public static String shorten(String text, int cells) {
    return fitting(text, cells) == text.length()
        ? text
        : text.substring(0, fitting(text, cells - 1)).stripTrailing() + "…";
  }

  /** Breaks a text into lines of at most so many cells, at spaces where it has them. */
  public static List<String> wrap(String text, int cells) {
    List<String> lines = new ArrayList<>();
    String rest = text;
    for (int end = fitting(rest, cells); end < rest.length(); end = fitting(rest, cells)) {
      int space = rest.lastIndexOf(' ', end);
      int cut = space > 0 ? space : Math.max(end, rest.offsetByCodePoints(0, 1));
      lines.add(rest.substring(0, cut));
      rest = rest.substring(cut).stripLeading();
    }
    if (lines.isEmpty() || !rest.isEmpty()) {
      lines.add(rest);
    }
    return lines;
  }
}
