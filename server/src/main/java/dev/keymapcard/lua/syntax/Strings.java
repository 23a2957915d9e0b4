package dev.keymapcard.lua.syntax;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** Reads one string literal. Bytes that escapes spell are decoded as UTF-8. */
final class Strings {
  private static final String ESCAPES = "abfnrtv\\\"'";
  private static final String ESCAPED = "\007\b\f\n\r\t\013\\\"'";

  private final String source;
  private final int start;
  private final StringBuilder value = new StringBuilder();

  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream(0);

  private int at;

  Strings(String source, int start) {
    this.source = source;
    this.start = start;
    at = start;
  }

  /** Reads a string in long brackets, whose opening bracket has this width. */
  Exp.Str bracketed(int width, String what) {
    int close = source.indexOf("]" + "=".repeat(width - 2) + "]", start + width);
    if (close < 0) {
      at = source.length();
      throw refusal("unfinished long " + what, at).openedAt(start);
    }
    at += width;
    skipLineBreak();
    while (at < close) {
      add(skipLineBreak() ? '\n' : source.charAt(at++));
    }
    return finish(width);
  }

  Exp.Str quoted() {
    char quote = source.charAt(at++);
    while (peek() != quote) {
      if (at == source.length() || peek() == '\n' || peek() == '\r') {
        throw refusal("unfinished string", start);
      }
      int from = at++;
      if (source.charAt(from) != '\\') {
        add(source.charAt(from));
      } else if (at < source.length()) {
        escape(from);
      }
    }
    return finish(1);
  }

  private void escape(int from) {
    if (skipLineBreak()) {
      add('\n');
    } else if (digit(10) >= 0) {
      bytes.write(digits(10, 3, 0xFF, from));
    } else if (take('x')) {
      int code = digits(16, 2, 0xFF, from);
      require(at == from + 4, from);
      bytes.write(code);
    } else if (take('u')) {
      require(take('{') && digit(16) >= 0, from);
      int code = digits(16, Integer.MAX_VALUE, Character.MAX_CODE_POINT, from);
      require(
          take('}') && (code < Character.MIN_SURROGATE || code > Character.MAX_SURROGATE), from);
      for (char unit : Character.toChars(code)) {
        add(unit);
      }
    } else if (take('z')) {
      while (Lexer.isSpace(peek())) {
        at++;
      }
    } else {
      int index = ESCAPES.indexOf(peek());
      require(index >= 0, from);
      if (index >= 0) {
        add(ESCAPED.charAt(index));
        at++;
      }
    }
  }

  private int digits(int radix, int most, int limit, int from) {
    int code = 0;
    for (int i = 0; i < most && digit(radix) >= 0; i++) {
      code = code * radix + digit(radix);
      at++;
      if (code > limit) {
        throw refusal("invalid escape sequence", from);
      }
    }
    return code;
  }

  /** A gap may be the rest of an escape. */
  private void require(boolean holds, int from) {
    if (!holds && peek() != LuaParser.GAP) {
      at += at == from + 1 ? Character.charCount(source.codePointAt(at)) : 0;
      throw refusal("invalid escape sequence", from);
    }
  }

  private int digit(int radix) {
    return peek() < 0x80 ? Character.digit(peek(), radix) : -1;
  }

  private char peek() {
    return at < source.length() ? source.charAt(at) : '\0';
  }

  private boolean take(char wanted) {
    boolean found = peek() == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private boolean skipLineBreak() {
    char first = peek();
    if (!take('\n') && !take('\r')) {
      return false;
    }
    take(first == '\n' ? '\r' : '\n');
    return true;
  }

  private void add(char unit) {
    decodeBytes();
    value.append(unit);
  }

  private void decodeBytes() {
    if (bytes.size() > 0) {
      value.append(bytes.toString(StandardCharsets.UTF_8));
      bytes.reset();
    }
  }

  private Exp.Str finish(int closerWidth) {
    decodeBytes();
    return new Exp.Str(value.toString(), start, at + closerWidth);
  }

  /** A gap in the string may have closed it. */
  private Refusal refusal(String reason, int from) {
    Refusal refusal = new Refusal(reason, from, at);
    return source.lastIndexOf(LuaParser.GAP, at) >= start ? refusal.uncertain() : refusal;
  }
}
