package dev.keymapcard.lsp.hover;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A hover for an editor that shows no Markdown. It reads only the markup that hovers are written
 * in.
 */
final class PlainText {
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?m)^(?<fence>`{3,})\\w*\\n(?<block>(?s:.*?))\\n\\k<fence>$"
              + "|\\\\(?<escaped>\\p{Punct})"
              + "|(?<ticks>`++)(?<code>.+?)(?<!`)\\k<ticks>(?!`)"
              + "|\\*\\*");

  private PlainText() {}

  static String of(String markdown) {
    Matcher markup = MARKUP.matcher(markdown);
    StringBuilder plain = new StringBuilder();
    while (markup.find()) {
      markup.appendReplacement(plain, Matcher.quoteReplacement(content(markup)));
    }
    return markup.appendTail(plain).toString();
  }

  private static String content(Matcher markup) {
    if (markup.group("block") != null) {
      return markup.group("block").indent(2).stripTrailing();
    }
    String code = markup.group("code");
    return code == null
        ? Objects.requireNonNullElse(markup.group("escaped"), "")
        : code.replaceFirst("^ (.*\\S.*) $", "$1");
  }
}
