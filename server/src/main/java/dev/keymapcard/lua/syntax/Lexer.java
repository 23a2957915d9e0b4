package dev.keymapcard.lua.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Cuts tokens on demand, as LuaJIT does, so that the first error is the same. */
final class Lexer {
  private static final Set<String> KEYWORDS =
      Set.of(
          "and break do else elseif end false for function goto if in local nil not or repeat"
              .concat(" return then true until while")
              .split(" ", -1));

  private final String source;
  private final char[] text;
  private final List<Comment> comments = new ArrayList<>();
  private int at;

  Lexer(String source) {
    this.source = source;
    text = source.toCharArray();
    at = source.startsWith("\uFEFF") ? 1 : 0;
  }

  /** Whether a gap stands outside strings and comments, or after where those can be told. */
  static boolean hasGapInCode(String source) {
    Lexer lexer = new Lexer(source);
    try {
      for (Token token = lexer.next(); !token.kind().equals(Token.END); token = lexer.next()) {
        if (!token.kind().equals(Token.STRING)
            && source.substring(token.start(), token.end()).indexOf(LuaParser.GAP) >= 0) {
          return true;
        }
      }
      return false;
    } catch (Refusal refusal) {
      return source.indexOf(LuaParser.GAP, refusal.start) >= 0;
    }
  }

  static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  List<Comment> comments() {
    return List.copyOf(comments);
  }

  /** Skips a first line that starts with #. */
  void skipShebang() {
    if (peek(0) == '#') {
      skipLine();
    }
  }

  Token next() {
    skipBlanks();
    int start = at;
    char first = peek(0);
    if (at == source.length()) {
      return new Token(Token.END, at, at);
    }
    if (isDigit(first) || (first == '.' && isDigit(peek(1)))) {
      return number();
    }
    if (isInName(first)) {
      while (isInName(peek(0))) {
        at++;
      }
      String word = source.substring(start, at);
      return new Token(KEYWORDS.contains(word) ? word : Token.NAME, start, at);
    }
    if (first == '"' || first == '\'') {
      return literal(Token.STRING, new Strings(source, at).quoted());
    }
    if (longBracket() > 0) {
      return literal(Token.STRING, new Strings(source, at).bracketed(longBracket(), "string"));
    }
    if (first == '[' && peek(1) == '=') {
      throw new Refusal("invalid long string delimiter", at, at + 2);
    }
    at += signWidth(first);
    return new Token(source.substring(start, at), start, at);
  }

  private int signWidth(char first) {
    return switch (first) {
      case '.' -> peek(1) != '.' ? 1 : peek(2) == '.' ? 3 : 2;
      case '=', '~', '<', '>' -> peek(1) == '=' ? 2 : 1;
      case ':' -> peek(1) == ':' ? 2 : 1;
      default -> 1;
    };
  }

  private Token literal(String kind, Exp value) {
    at = value.end();
    return new Token(kind, value.start(), at, Optional.of(value));
  }

  private Token number() {
    int start = at;
    String exponent = peek(0) == '0' && (peek(1) == 'x' || peek(1) == 'X') ? "pP" : "eE";
    while (isInName(peek(0))
        || peek(0) == '.'
        || ((peek(0) == '-' || peek(0) == '+') && exponent.indexOf(peek(-1)) >= 0)) {
      at++;
    }
    return literal(Token.NUMBER, Numbers.read(source.substring(start, at), start, at));
  }

  private void skipBlanks() {
    while (true) {
      int start = at;
      if (isSpace(peek(0))) {
        at++;
      } else if (peek(0) == '-' && peek(1) == '-') {
        at += 2;
        if (longBracket() > 0) {
          at = new Strings(source, at).bracketed(longBracket(), "comment").end();
        } else {
          skipLine();
        }
        comments.add(new Comment(start, at));
      } else {
        return;
      }
    }
  }

  private void skipLine() {
    while (at < source.length() && peek(0) != '\n' && peek(0) != '\r') {
      at++;
    }
  }

  /** The width of the long bracket that opens here, or zero. */
  private int longBracket() {
    if (peek(0) != '[') {
      return 0;
    }
    int width = 1;
    while (peek(width) == '=') {
      width++;
    }
    return peek(width) == '[' ? width + 1 : 0;
  }

  private char peek(int ahead) {
    return at + ahead < text.length ? text[at + ahead] : '\0';
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isInName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || isDigit(c) || c >= 0x80;
  }
}
