package dev.keymapcard.check.lint;

import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.text.LazyPattern;
import java.util.Set;
import java.util.regex.Matcher;

/** What can be told of a Vimscript expression from its strings and brackets alone. */
final class VimExpressionText {
  private static final LazyPattern STRING =
      new LazyPattern("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:''|[^'])*+'");
  private static final LazyPattern CHOICE =
      new LazyPattern(
          "[\\s(!]*+(v:[a-z]{3,}|[gbw]:\\w+\\s|&[a-z]{2,}|\\w++#[\\w#]++\\(|(pumvisible|wildmenumode|mode"
              + "|getcmdtype|getcmdline|getline|col|line|empty|exists|luaeval|foldclosed|reg_recording)\\()"
              + "[^?]*+\\?[^:]*+:.*");
  private static final LazyPattern LUA_CALL = new LazyPattern("v:lua\\.[\\w.']++\\(.*\\)\\s*");
  private static final LazyPattern COMPARISON = new LazyPattern("[=!][=~]");

  private static final Set<String> TEXT_KEYS =
      Set.of("<Tab>", "<NL>", "<SNR>", "<SID>", "<C-i>", "<C-j>");

  private VimExpressionText() {}

  /** The text with the content of each string blanked, so that offsets stay. */
  static String outsideStrings(String text) {
    StringBuilder code = new StringBuilder(text);
    Matcher string = STRING.matcher(text);
    while (string.find()) {
      code.replace(
          string.start(), string.end(), "'" + " ".repeat(string.end() - string.start() - 2) + "'");
    }
    return code.toString();
  }

  /** Whether no one would mean it as keys. */
  static boolean isSurelyOne(String text) {
    if (text.startsWith("<") || (text.indexOf('?') < 0 && !text.startsWith("v:lua."))) {
      return false;
    }
    String code = outsideStrings(text);
    return !holdsKey(code)
        && (LUA_CALL.matcher(code).matches()
            || (code.contains("'") && CHOICE.matcher(code).matches()));
  }

  /** Whether a key that is neither text nor white space stands in some code. */
  static boolean holdsKey(String code) {
    for (Key key : KeyNotation.parse(code).list()) {
      if (!key.isPrintable() && !key.isLeader() && !TEXT_KEYS.contains(key.toString())) {
        return true;
      }
    }
    return false;
  }

  /** Spells the keys in the result so that they stay notation until the result is replaced. */
  static String withKeysDeferred(String text) {
    String code = outsideStrings(text);
    StringBuilder deferred = new StringBuilder();
    Matcher string = STRING.matcher(text);
    while (string.find()) {
      if (isResult(code, string.start(), string.end())) {
        string.appendReplacement(deferred, Matcher.quoteReplacement(defer(string.group())));
      }
    }
    return string.appendTail(deferred).toString();
  }

  /** A string that is an argument, or is compared, is not. */
  private static boolean isResult(String code, int start, int end) {
    int depth = 0;
    for (int i = start - 1; i >= 0; i--) {
      char c = code.charAt(i);
      if (c == ')' || c == ']' || c == '}') {
        depth++;
      } else if ((c == '(' || c == '[' || c == '{') && --depth < 0) {
        if (c != '(' || (i > 0 && Character.isJavaIdentifierPart(code.charAt(i - 1)))) {
          return false;
        }
        depth = 0;
      }
    }
    String before = code.substring(0, start).stripTrailing();
    return (before.isEmpty() || "?:.(".indexOf(before.charAt(before.length() - 1)) >= 0)
        && !COMPARISON.matcher(code.substring(end).stripLeading()).lookingAt();
  }

  private static String defer(String string) {
    StringBuilder text = new StringBuilder();
    int at = 0;
    while (at < string.length()) {
      boolean escape = string.charAt(0) == '"' && string.charAt(at) == '\\';
      int open = escape ? at + 1 : at;
      KeyNotation.Bracketed key =
          string.charAt(open) == '<' ? KeyNotation.bracketed(string, open) : null;
      boolean spoiled = key != null && hasKeyCode(key.key());
      text.append(spoiled ? "<lt>" : string.substring(at, open + 1));
      at = open + 1;
    }
    return text.toString();
  }

  /** Characters, control characters among them, come through a second replacement unharmed. */
  private static boolean hasKeyCode(Key key) {
    if (key.isLeader() || key.isPrintable()) {
      return false;
    }
    return key.has(Key.ALT)
        || (key.isNamed()
            && !Set.of("CR", "NL", "Tab", "Esc", "Space", "SID", "SNR").contains(key.base()))
        || key.is("<S-Tab>");
  }
}
