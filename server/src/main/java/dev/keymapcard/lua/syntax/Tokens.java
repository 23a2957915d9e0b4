package dev.keymapcard.lua.syntax;

import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parser's place among the tokens, and the errors that name one. */
final class Tokens {
  private static final int MOST_QUOTED = 30;

  private final String source;
  private final Lexer lexer;
  private Token current;
  private @Nullable Token ahead;
  private int previousEnd;
  private boolean lookedAt;

  Tokens(String source, Lexer lexer) {
    this.source = source;
    this.lexer = lexer;
    current = lexer.next();
  }

  Token current() {
    return current;
  }

  int start() {
    return current.start();
  }

  /** The end of the last token taken. */
  int end() {
    return previousEnd;
  }

  boolean at(String kind) {
    return current.kind().equals(kind);
  }

  boolean atName() {
    return at(Token.NAME) || at("goto");
  }

  boolean atGap() {
    return at(Token.NAME) && text().indexOf(LuaParser.GAP) >= 0;
  }

  boolean afterGap() {
    return previousEnd > 0 && source.charAt(previousEnd - 1) == LuaParser.GAP;
  }

  boolean nextIs(String kind) {
    if (ahead == null) {
      ahead = lexer.next();
    }
    return ahead.kind().equals(kind);
  }

  /** LuaJIT misses the line break before a token that it has looked ahead to. */
  boolean startsLine() {
    String gap = source.substring(previousEnd, start());
    return !lookedAt && (gap.contains("\n") || gap.contains("\r"));
  }

  Token advance() {
    Token taken = current;
    previousEnd = taken.end();
    lookedAt = ahead != null;
    current = ahead == null ? lexer.next() : ahead;
    ahead = null;
    return taken;
  }

  boolean take(String kind) {
    boolean found = at(kind);
    if (found) {
      advance();
    }
    return found;
  }

  Token expect(String kind) {
    if (!at(kind)) {
      throw refusal("'" + kind + "' expected");
    }
    return advance();
  }

  void close(String kind, Token opener) {
    if (!take(kind)) {
      throw refusal("'" + kind + "' expected (to close '" + opener.kind() + "')")
          .openedAt(opener.start());
    }
  }

  Exp.Name name() {
    if (!atName()) {
      throw refusal("a name expected");
    }
    Exp.Name name = new Exp.Name(text(), start(), current.end());
    advance();
    return name;
  }

  Refusal refusal(String reason) {
    String near =
        text()
            .codePoints()
            .takeWhile(c -> c >= ' ')
            .limit(MOST_QUOTED)
            .mapToObj(Character::toString)
            .collect(Collectors.joining());
    String place = at(Token.END) ? " at the end" : near.isEmpty() ? "" : " near '" + near + "'";
    return new Refusal(reason + place, start(), current.end());
  }

  private String text() {
    return source.substring(start(), current.end());
  }
}
