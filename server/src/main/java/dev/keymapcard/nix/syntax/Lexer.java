package dev.keymapcard.nix.syntax;

import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Stands on one token at a time, and can be put back to any offset. As in Nix, the longest token
 * wins.
 */
final class Lexer {
  private static final Operator[] OPERATORS = Operator.values();

  final char[] text;
  Token token = Token.END;
  Operator operator = Operator.ADD;
  int start;
  int end;

  /** Where the token before this one ended. */
  int previousEnd;

  /** Comments, as their ends by their starts. */
  final NavigableMap<Integer, Integer> comments = new TreeMap<>();

  int unclosedComment = -1;

  /** The first character outside strings that only looks like a space, or like nothing. */
  int falseSpace = -1;

  /** A run of characters known to begin no path and no URI, so that it is searched only once. */
  private int plainFrom;

  private int plainUntil;

  Lexer(String source) {
    text = source.toCharArray();
    resumeAt(0);
  }

  char at(int offset) {
    return offset < text.length ? text[offset] : '\0';
  }

  String spelling() {
    return new String(text, start, end - start);
  }

  void advance() {
    resumeAt(end);
  }

  void resumeAt(int offset) {
    previousEnd = offset;
    start = skipTrivia(offset);
    end = start + 1;
    token = start < text.length ? scan(text[start]) : Token.END;
    end = Math.min(end, text.length);
  }

  private int skipTrivia(int from) {
    int at = from;
    while (at < text.length) {
      char c = text[at];
      int begin = at;
      if (c == ' ' || c == '\n' || c == '\t' || c == '\r') {
        at++;
      } else if (c == '#') {
        at = lineEnd(at);
        comments.put(begin, at);
      } else if (c == '/' && at(at + 1) == '*') {
        for (at += 2; at < text.length && !(text[at] == '*' && at(at + 1) == '/'); ) {
          at++;
        }
        unclosedComment = at >= text.length && unclosedComment < 0 ? begin : unclosedComment;
        at = at >= text.length ? lineEnd(begin) : at + 2;
        comments.put(begin, at);
      } else if (c > 0x7f
          && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT)) {
        falseSpace = falseSpace < 0 ? at : falseSpace;
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  int lineEnd(int from) {
    int at = from;
    while (at < text.length && text[at] != '\n' && text[at] != '\r') {
      at++;
    }
    return at;
  }

  private Token scan(char c) {
    if ((isPathCharacter(c) || c == '/' || c == '~')
        && (start < plainFrom || start >= plainUntil)) {
      if (scanPath()) {
        return Token.PATH;
      }
      if (scanUri()) {
        return Token.URI;
      }
    }
    if (isLetter(c) || c == '_') {
      return scanWord();
    }
    if (isDigit(c) || (c == '.' && isDigit(at(start + 1)))) {
      return scanNumber();
    }
    return switch (c) {
      case '"' -> Token.QUOTE;
      case '(' -> Token.OPEN_PAREN;
      case ')' -> Token.CLOSE_PAREN;
      case '[' -> Token.OPEN_BRACKET;
      case ']' -> Token.CLOSE_BRACKET;
      case '{' -> Token.OPEN_BRACE;
      case '}' -> Token.CLOSE_BRACE;
      case ';' -> Token.SEMICOLON;
      case ':' -> Token.COLON;
      case ',' -> Token.COMMA;
      case '@' -> Token.AT;
      case '?' -> Token.QUESTION;
      case '.' -> take("...") ? Token.ELLIPSIS : Token.DOT;
      case '$' -> take("${") ? Token.DOLLAR_BRACE : Token.STRAY;
      case '\'' -> take("''") ? Token.INDENT_QUOTE : Token.STRAY;
      case '=' -> at(end) == '=' ? scanOperator() : Token.ASSIGN;
      case '!' -> at(end) == '=' ? scanOperator() : Token.BANG;
      default -> c == '<' && scanSearchPath() ? Token.SEARCH_PATH : scanOperator();
    };
  }

  private boolean take(String symbol) {
    for (int i = 0; i < symbol.length(); i++) {
      if (at(start + i) != symbol.charAt(i)) {
        return false;
      }
    }
    end = start + symbol.length();
    return true;
  }

  private Token scanOperator() {
    for (Operator candidate : OPERATORS) {
      if (take(candidate.symbol)) {
        operator = candidate;
        return Token.OPERATOR;
      }
    }
    end = start + Character.charCount(Character.codePointAt(text, start));
    return Token.STRAY;
  }

  private boolean scanPath() {
    int at = text[start] == '~' ? start + 1 : skipPathCharacters(start);
    if (at(at) != '/'
        || !(isPathCharacter(at(at + 1)) || (at(at + 1) == '$' && at(at + 2) == '{'))) {
      if (at(at) != ':') {
        plainFrom = start;
        plainUntil = at;
      }
      return false;
    }
    end = skipPath(at);
    return true;
  }

  int skipPath(int from) {
    int at = from;
    while (isPathCharacter(at(at)) || (at(at) == '/' && at(at + 1) != '/' && at(at + 1) != '*')) {
      at++;
    }
    return at;
  }

  private int skipPathCharacters(int from) {
    int at = from;
    while (isPathCharacter(at(at))) {
      at++;
    }
    return at;
  }

  private boolean scanSearchPath() {
    int at = isPathCharacter(at(start + 1)) ? skipPath(start + 1) : start;
    end = at(at) == '>' ? at + 1 : end;
    return at(at) == '>';
  }

  private boolean scanUri() {
    int at = start;
    if (start >= plainFrom && start < plainUntil) {
      return false;
    }
    while (isPathCharacter(at(at)) && at(at) != '_') {
      at++;
    }
    if (!isLetter(text[start]) || at(at) != ':' || !isUriCharacter(at(at + 1))) {
      return false;
    }
    for (end = at + 1; isUriCharacter(at(end)); ) {
      end++;
    }
    return true;
  }

  private Token scanWord() {
    while (isWordCharacter(at(end))) {
      end++;
    }
    if (end - start > "inherit".length()) {
      return Token.IDENTIFIER;
    }
    return keyword(spelling());
  }

  static Token keyword(String word) {
    return switch (word) {
      case "if" -> Token.IF;
      case "then" -> Token.THEN;
      case "else" -> Token.ELSE;
      case "assert" -> Token.ASSERT;
      case "with" -> Token.WITH;
      case "let" -> Token.LET;
      case "in" -> Token.IN;
      case "rec" -> Token.REC;
      case "inherit" -> Token.INHERIT;
      default -> Token.IDENTIFIER;
    };
  }

  private Token scanNumber() {
    end = skipDigits(start);
    boolean leadingZero = text[start] == '0';
    if (at(end) != '.' || (leadingZero && (end > start + 1 || !isDigit(at(end + 1))))) {
      return Token.INTEGER;
    }
    end = skipDigits(end + 1);
    int exponent = at(end + 1) == '+' || at(end + 1) == '-' ? end + 2 : end + 1;
    if ((at(end) == 'e' || at(end) == 'E') && isDigit(at(exponent))) {
      end = skipDigits(exponent);
    }
    return Token.FLOAT;
  }

  private int skipDigits(int from) {
    int at = from;
    while (isDigit(at(at))) {
      at++;
    }
    return at;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isWordCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '_' || c == '-' || c == '\'';
  }

  private static boolean isPathCharacter(char c) {
    return isLetter(c) || isDigit(c) || c == '.' || c == '_' || c == '-' || c == '+';
  }

  private static boolean isUriCharacter(char c) {
    return isPathCharacter(c) || "%/?:@&=$,!~*'".indexOf(c) >= 0;
  }
}
