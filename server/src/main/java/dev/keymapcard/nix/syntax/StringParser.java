package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Reads one string or path, with its escapes and interpolations. */
final class StringParser {
  private final Cursor cursor;
  private final Lexer lexer;
  private final Parser parser;
  private final int start;
  private int at;

  StringParser(Cursor cursor, Parser parser) {
    this.cursor = cursor;
    this.lexer = cursor.lexer;
    this.parser = parser;
    this.start = lexer.start;
    this.at = lexer.end;
  }

  Expr quoted() {
    char[] text = lexer.text;
    List<Expr> parts = new ArrayList<>(0);
    StringBuilder literal = new StringBuilder();
    while (at < text.length && text[at] != '"') {
      char c = text[at];
      if (c == '$' && lexer.at(at + 1) == '{') {
        flush(literal, parts);
        parts.add(interpolation());
      } else if (c == '\\' && at + 1 < text.length) {
        literal.append(unescape(text[at + 1]));
        at += 2;
      } else if (c == '$' && lexer.at(at + 1) == '$') {
        literal.append("$$");
        at += 2;
      } else if (c == '\n' || c == '\r') {
        if (cursor.recovering && quoteWasLeftOpen()) {
          break;
        }
        literal.append('\n');
        at += c == '\r' && lexer.at(at + 1) == '\n' ? 2 : 1;
      } else {
        literal.append(c);
        at++;
      }
    }
    flush(literal, parts);
    return lexer.at(at) == '"' ? finish(parts, at + 1) : unclosed(at);
  }

  /** The next quote opens a string of its own if the rest of its line has an odd number of them. */
  private boolean quoteWasLeftOpen() {
    int quotes = 0;
    for (int i = at;
        i < lexer.text.length && !(quotes > 0 && lexer.at(i) == '\n');
        i += lexer.at(i) == '\\' ? 2 : 1) {
      quotes += lexer.at(i) == '"' ? 1 : 0;
    }
    return quotes % 2 == 0;
  }

  Expr indented() {
    int firstLineEnd = lexer.lineEnd(at);
    int blank = at;
    while (lexer.at(blank) == ' ') {
      blank++;
    }
    at = lexer.at(blank) == '\n' ? blank + 1 : at;

    Indentation content = new Indentation(cursor.source.span(start, start));
    while (at < lexer.text.length) {
      char c = lexer.at(at);
      char next = lexer.at(at + 1);
      if (c == '$' && next == '{') {
        content.interpolate(interpolation());
      } else if (c == '\'' && next == '\'') {
        char escape = lexer.at(at + 2);
        if (escape == '\\' && at + 3 < lexer.text.length) {
          content.escaped(String.valueOf(unescape(lexer.at(at + 3))));
          at += 4;
        } else if (escape == '$' || escape == '\'') {
          content.escaped(escape == '$' ? "$" : "''");
          at += 3;
        } else {
          return cursor.recovering && opensAnotherString(firstLineEnd)
              ? unclosed(firstLineEnd)
              : finish(content.strip(), at + 2);
        }
      } else {
        content.literal(c);
        at++;
        if (c == '$' && next == '$') {
          content.literal(lexer.at(at++));
        }
      }
    }
    return unclosed(firstLineEnd);
  }

  private boolean opensAnotherString(int firstLineEnd) {
    return at > firstLineEnd
        && lexer.at(at - 1) == ' '
        && (lexer.at(at - 2) == '=' || lexer.at(at - 2) == '"')
        && lexer.at(at + 2) != ';';
  }

  Expr path() {
    String head = lexer.spelling();
    List<Expr> parts = new ArrayList<>(0);
    while (lexer.at(at) == '$' && lexer.at(at + 1) == '{') {
      parts.add(interpolation());
      int end = lexer.skipPath(at);
      Span rest = cursor.source.span(at, end);
      parts.add(new Expr.Text(rest, rest.text()));
      at = end;
    }
    Span span = cursor.source.span(start, at);
    if (lexer.at(at - 1) == '/') {
      cursor.error(span, "a path cannot end in a slash");
    }
    lexer.resumeAt(at);
    return new Expr.PathLiteral(span, head, parts);
  }

  private Expr interpolation() {
    lexer.resumeAt(at);
    cursor.open(Token.CLOSE_BRACE);
    Expr inner = parser.expression();
    at = cursor.reachCloser() ? lexer.end : lexer.previousEnd;
    return inner;
  }

  private static char unescape(char c) {
    return switch (c) {
      case 'n' -> '\n';
      case 'r' -> '\r';
      case 't' -> '\t';
      default -> c;
    };
  }

  private void flush(StringBuilder literal, List<Expr> parts) {
    if (!literal.isEmpty()) {
      parts.add(new Expr.Text(cursor.source.span(start, start), Bytes.of(literal.toString())));
      literal.setLength(0);
    }
  }

  private Expr finish(List<Expr> parts, int end) {
    Span span = cursor.source.span(start, end);
    lexer.resumeAt(end);
    if (parts.isEmpty()) {
      return new Expr.Text(span, "");
    }
    // The pieces of literal text have empty spans, unlike an interpolated string.
    boolean plain =
        parts.size() == 1 && parts.get(0) instanceof Expr.Text text && text.span().end() == start;
    return plain
        ? new Expr.Text(span, ((Expr.Text) parts.get(0)).bytes())
        : new Expr.Interpolation(span, parts);
  }

  private Expr unclosed(int end) {
    Span span = cursor.source.span(start, end);
    cursor.error(span, "this string is never closed");
    lexer.resumeAt(end);
    return new Expr.Invalid(span);
  }
}
