package dev.keymapcard.source.script;

import dev.keymapcard.lua.eval.Texts;
import dev.keymapcard.lua.eval.Unknown;
import dev.keymapcard.lua.eval.Value;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The constant expressions of Vimscript: strings, numbers and variables, joined by dots or spaces.
 */
final class VimExpression {
  private static final Pattern WORD = Pattern.compile("(?:[gsbwtlav]:)?[\\w#]++");
  private static final Pattern RANGE =
      Pattern.compile("range\\(\\s*(\\d{1,3})\\s*(?:,\\s*(\\d{1,3})\\s*)?\\)");

  private VimExpression() {}

  /** The offset after the string that starts at a quote, or -1 if it is not closed. */
  static int endOfString(String text, int start) {
    char quote = text.charAt(start);
    for (int i = start + 1; i < text.length(); i++) {
      if (quote == '"' ? text.charAt(i) == '\\' : text.startsWith("''", i)) {
        i++;
      } else if (text.charAt(i) == quote) {
        return i + 1;
      }
    }
    return -1;
  }

  /** The text that {@code :execute} would run, with a gap for each unknown term. */
  static Value.Str text(String expression, Map<String, Value> variables) {
    List<Value> parts = new ArrayList<>();
    Matcher word = WORD.matcher(expression);
    boolean joined = true;
    int at = 0;
    while (at < expression.length()) {
      char c = expression.charAt(at);
      if (c == '.' || Character.isWhitespace(c)) {
        joined |= c == '.';
        at++;
        continue;
      }
      parts.add(Value.of(joined ? "" : " "));
      joined = false;
      int end =
          c == '"' || c == '\''
              ? endOfString(expression, at)
              : word.region(at, expression.length()).lookingAt() ? word.end() : -1;
      if (end < 0 || expression.startsWith("(", end) || expression.startsWith("[", end)) {
        // An operator or a call may change what stands before it too, but a command's start is
        // worth having.
        parts.add(Unknown.opaque(expression.substring(at)));
        break;
      }
      parts.add(term(expression.substring(at, end), variables));
      at = end;
    }
    return Texts.joined(parts);
  }

  private static Value term(String term, Map<String, Value> variables) {
    if (term.indexOf(MappedText.GAP) >= 0) {
      return new Value.Str(unquoted(term), null, false, Unknown.opaque("an interpolation"));
    }
    if (term.startsWith("'") || term.startsWith("\"")) {
      return Value.of(unquoted(term));
    }
    return term.matches("0|[1-9]\\d*")
        ? Value.of(term)
        : variables.getOrDefault(term.replaceFirst("^g:", ""), Unknown.opaque(term));
  }

  /** A key such as "\<CR>" stays in its notation, which means the same to :map. */
  private static String unquoted(String string) {
    String inside = string.substring(1, string.length() - 1);
    if (string.startsWith("'")) {
      return inside.replace("''", "'");
    }
    return Pattern.compile("(?i)\\\\(<space>|.)")
        .matcher(inside)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    switch (escape.group(1)) {
                      case "n" -> "\n";
                      case "t" -> "\t";
                      case "r" -> "<CR>";
                      case "e" -> "<Esc>";
                      default -> escape.group(1).length() > 1 ? " " : escape.group(1);
                    }));
  }

  /** The items of a {@code range()} or of a list of constants. */
  static Optional<List<Value>> items(String expression, Map<String, Value> variables) {
    Matcher range = RANGE.matcher(expression);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      IntStream numbers =
          range.group(2) == null
              ? IntStream.range(0, first)
              : IntStream.rangeClosed(first, Integer.parseInt(range.group(2)));
      return Optional.of(
          numbers.<Value>mapToObj(number -> Value.of(Integer.toString(number))).toList());
    }
    if (!expression.startsWith("[") || !expression.endsWith("]")) {
      return Optional.empty();
    }
    List<Value> items = new ArrayList<>();
    int start = 1;
    for (int i = 1; i < expression.length(); i++) {
      char c = expression.charAt(i);
      if (c == '"' || c == '\'') {
        i = Math.max(i, endOfString(expression, i) - 1);
      } else if ((c == ',' || i == expression.length() - 1)
          && !expression.substring(start, i).isBlank()) {
        items.add(text(expression.substring(start, i), variables));
        start = i + 1;
      }
    }
    return items.stream().anyMatch(Value::isVague) ? Optional.empty() : Optional.of(items);
  }
}
