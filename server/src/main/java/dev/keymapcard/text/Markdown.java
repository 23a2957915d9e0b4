package dev.keymapcard.text;

import java.util.List;

/** Puts users' text into Markdown so that it stays text. */
public final class Markdown {
  private Markdown() {}

  public static String code(String text) {
    String ticks = "`".repeat(longestBacktickRun(text) + 1);
    String margin =
        ticks.length() > 1 || (text.startsWith(" ") && text.endsWith(" ") && !text.isBlank())
            ? " "
            : "";
    return ticks + margin + Display.printable(text) + margin + ticks;
  }

  public static String block(String language, List<String> lines) {
    String body = String.join("\n", lines.stream().map(Display::printable).toList());
    String fence = "`".repeat(Math.max(3, longestBacktickRun(body) + 1));
    return fence + language + "\n" + body + "\n" + fence;
  }

  /** Escapes what could start markup, HTML, an entity or an emoji inside a line. */
  public static String escape(String text) {
    return text.replaceAll("[\\\\`*_\\[\\]<>&|~$#@]|:(?=[\\w+-]+:|//)", "\\\\$0");
  }

  private static int longestBacktickRun(String text) {
    int longest = 0;
    int run = 0;
    for (int i = 0; i < text.length(); i++) {
      run = text.charAt(i) == '`' ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }
}
