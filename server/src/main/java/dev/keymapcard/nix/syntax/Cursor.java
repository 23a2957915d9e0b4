package dev.keymapcard.nix.syntax;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parser's place in a file, its errors, and its ways of getting back on track after one. */
final class Cursor {
  static final int MAX_NESTING = 1000;

  /** Levels of the grammar entered in one file; a keymap written out as a set takes about 30. */
  private static final int MAX_SIZE = 600_000;

  private static final int MAX_ERRORS = 200;

  /** Whether the file is already known to have errors. */
  enum Mode {
    STRICT,
    RECOVERING
  }

  /** An open bracket or let; a line that starts at or left of {@code margin} lies outside it. */
  record Bracket(int offset, Token closer, int margin, @Nullable Bracket outer) {}

  /** Ends the parse of a file that is past a limit. */
  private static final class GiveUp extends RuntimeException {
    private static final long serialVersionUID = 1L;

    GiveUp() {
      super(null, null, false, false);
    }
  }

  final SourceText source;
  final Lexer lexer;
  final boolean recovering;

  /** The offsets of the brackets in which something went wrong. */
  final Set<Integer> suspects = new HashSet<>();

  private final Set<Integer> bounded;
  private final List<NixFile.SyntaxError> errors = new ArrayList<>();
  private @Nullable Bracket open;
  private int nesting;
  private int size;

  Cursor(SourceText source, Mode mode, Set<Integer> bounded) {
    this.source = source;
    this.lexer = new Lexer(source.content());
    this.recovering = mode == Mode.RECOVERING;
    this.bounded = bounded;
  }

  NixFile parseFile() {
    Expr root;
    try {
      root = new Parser(this).expression();
      if (lexer.token != Token.END) {
        unexpected("the end of the file");
      }
    } catch (GiveUp pastALimit) {
      root = new Expr.Invalid(source.span(0, 0));
    }
    if (lexer.unclosedComment >= 0) {
      errors.add(
          new NixFile.SyntaxError(
              source.span(lexer.unclosedComment, lexer.unclosedComment + 2),
              "this comment is never closed"));
    }
    if (lexer.falseSpace >= 0) {
      int found = lexer.at(lexer.falseSpace);
      errors.add(
          new NixFile.SyntaxError(
              source.span(lexer.falseSpace, lexer.falseSpace + 1),
              String.format(
                  Locale.ROOT,
                  "U+%04X %s is not a space to Nix",
                  found,
                  Character.getName(found))));
    }
    List<Span> comments = new ArrayList<>();
    for (Map.Entry<Integer, Integer> comment : lexer.comments.entrySet()) {
      comments.add(source.span(comment.getKey(), comment.getValue()));
    }
    return new NixFile(source, root, errors, comments);
  }

  /** The current token; the end, if it lies outside a bracket that was left open. */
  Token peek() {
    return open != null && open.margin() >= 0 && isOutside(open) ? Token.END : lexer.token;
  }

  private boolean isOutside(Bracket bracket) {
    int column = columnIfFirstOnLine();
    return column >= 0
        && (column < bracket.margin()
            || (column == bracket.margin() && lexer.token != bracket.closer()));
  }

  int columnIfFirstOnLine() {
    int line = source.lineOf(lexer.start);
    return source.lineStart(line) >= lexer.previousEnd ? lexer.start - source.lineStart(line) : -1;
  }

  private int indentAt(int offset) {
    int start = source.lineStart(source.lineOf(offset));
    int at = start;
    while (lexer.at(at) == ' ' || lexer.at(at) == '\t') {
      at++;
    }
    return at - start;
  }

  boolean take(Token token) {
    boolean there = peek() == token;
    if (there) {
      lexer.advance();
    }
    return there;
  }

  void expect(Token token, String name) {
    if (!take(token)) {
      unexpected(name);
    }
  }

  /** Steps over an opening bracket. */
  void open(Token closer) {
    int inherited = open == null ? -1 : open.margin();
    open =
        new Bracket(
            lexer.start,
            closer,
            bounded.contains(lexer.start) ? Math.max(inherited, indentAt(lexer.start)) : inherited,
            open);
    lexer.advance();
  }

  /** Leaves the innermost bracket, and says whether the current token is its closer. */
  boolean reachCloser() {
    Bracket bracket = requireNonNull(open);
    if (peek() != bracket.closer() && !atBoundary()) {
      unexpected(closerName(bracket));
      while (!atBoundary() && peek() != Token.SEMICOLON) {
        skip();
      }
    }
    boolean closed = peek() == bracket.closer();
    if (!closed) {
      error(
          source.span(bracket.offset(), bracket.offset() + 1),
          bracket.closer() == Token.IN
              ? "this let has no 'in'"
              : "this bracket is never closed; expected " + closerName(bracket));
    } else if (recovering
        && columnIfFirstOnLine() >= 0
        && columnIfFirstOnLine() < indentAt(bracket.offset())) {
      // By its indentation, this closer belongs to a bracket further out.
      suspects.add(bracket.offset());
    }
    open = bracket.outer();
    return closed;
  }

  void close() {
    if (reachCloser()) {
      lexer.advance();
    }
  }

  private static String closerName(Bracket bracket) {
    return bracket.closer() == Token.CLOSE_PAREN
        ? "')'"
        : bracket.closer() == Token.CLOSE_BRACKET ? "']'" : "'}'";
  }

  /**
   * Whether nothing more can belong to the innermost bracket. A closer that no bracket awaits is
   * litter.
   */
  boolean atBoundary() {
    Token token = peek();
    for (Bracket bracket = open; bracket != null && token.closes(); bracket = bracket.outer()) {
      if (bracket.closer() == token) {
        return bracket.offset() == requireNonNull(open).offset()
            || !recovering
            || columnIfFirstOnLine() >= 0
            || !closerFollows();
      }
    }
    return token == Token.END;
  }

  /** Whether the innermost bracket has a margin and so will end by itself, at a later line. */
  private boolean closerFollows() {
    Bracket bracket = requireNonNull(open);
    return bounded.contains(bracket.offset())
        && source.lineOf(bracket.offset()) != source.lineOf(lexer.start);
  }

  /** Steps over one token that fits nowhere, or over the whole string or bracket that it starts. */
  void skip() {
    if (peek().startsOperand() && peek() != Token.REC) {
      new Parser(this).operand();
    } else {
      lexer.advance();
    }
  }

  void descend() {
    if (++nesting > MAX_NESTING || ++size > MAX_SIZE) {
      errors.clear();
      errors.add(
          new NixFile.SyntaxError(
              here(),
              size > MAX_SIZE
                  ? "the file has more expressions than the limit"
                  : "expressions are nested deeper than the limit of " + MAX_NESTING));
      throw new GiveUp();
    }
  }

  void ascend() {
    nesting--;
  }

  Span here() {
    return source.span(lexer.start, lexer.end);
  }

  Span from(int start) {
    return source.span(start, Math.max(start, lexer.previousEnd));
  }

  /** Reports that the current token is not what the grammar needs, and stands in for it. */
  Expr unexpected(String expected) {
    Span gap = source.span(lexer.previousEnd, lexer.previousEnd);
    if (peek() == Token.END || columnIfFirstOnLine() >= 0) {
      // What is missing belongs at the end of the line before.
      error(
          source.span(Math.max(0, lexer.previousEnd - 1), lexer.previousEnd),
          "expected " + expected + (lexer.previousEnd > 0 ? " after this" : ""));
    } else {
      error(here(), "expected " + expected + ", not " + describeToken());
    }
    return new Expr.Invalid(gap);
  }

  String describeToken() {
    return "'" + Wording.excerpt(lexer.spelling()) + "'";
  }

  /** One error a line is enough; the others there follow from it. */
  void error(Span span, String message) {
    if (open != null) {
      suspects.add(open.offset());
    }
    if (errors.isEmpty()
        || source.lineOf(errors.get(errors.size() - 1).span().start())
            != source.lineOf(span.start())) {
      errors.add(new NixFile.SyntaxError(span, message));
    }
    if (errors.size() >= MAX_ERRORS) {
      throw new GiveUp();
    }
  }

  /** Whether the tokens from here are {@code a.b =}, which can only begin the next binding. */
  boolean atNextBinding() {
    if (!recovering || !lexer.token.startsName()) {
      return false;
    }
    int back = lexer.previousEnd;
    int steps = 0;
    do {
      if (lexer.token == Token.QUOTE) {
        int close = source.content().indexOf('"', lexer.end);
        lexer.resumeAt(close < 0 ? lexer.end : close + 1);
      } else if (lexer.token == Token.IDENTIFIER) {
        lexer.advance();
      }
    } while (++steps < 16 && take(Token.DOT));
    boolean assigns = lexer.token == Token.ASSIGN;
    lexer.resumeAt(back);
    return assigns;
  }
}
