package dev.keymapcard.edit;

import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds and removes pieces of source in the layout that the file already has. */
public final class Layout {
  private Layout() {}

  static String newline(SourceText source) {
    return source.content().contains("\r\n") ? "\r\n" : "\n";
  }

  static String indentAt(SourceText source, int offset) {
    String line =
        source
            .content()
            .substring(
                source.lineStart(source.lineOf(offset)), source.lineEnd(source.lineOf(offset)));
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  private static String before(Span span) {
    return span.source()
        .content()
        .substring(span.source().lineStart(span.source().lineOf(span.start())), span.start());
  }

  private static String after(Span span) {
    return span.source()
        .content()
        .substring(
            span.end(),
            Math.max(span.end(), span.source().lineEnd(span.source().lineOf(span.end()))));
  }

  /** Whether nothing but a comment shares its lines. */
  private static boolean standsAlone(Span span) {
    return before(span).isBlank() && (after(span).isBlank() || after(span).strip().startsWith("#"));
  }

  /** A binding's span with its semicolon. */
  public static Span withSemicolon(Span span) {
    String rest = after(span);
    return rest.strip().startsWith(";")
        ? span.source().span(span.start(), span.end() + rest.indexOf(';') + 1)
        : span;
  }

  /**
   * An item with the comments that belong to it: those right above, and the one that ends its line.
   */
  public static Span withComments(Span item) {
    SourceText source = item.source();
    if (!standsAlone(item)) {
      return item;
    }
    int first = source.lineOf(item.start());
    while (first > 0
        && source
            .content()
            .substring(source.lineStart(first - 1), source.lineEnd(first - 1))
            .strip()
            .startsWith("#")) {
      first--;
    }
    return source.span(
        source.lineStart(first) + indentAt(source, source.lineStart(first)).length(),
        item.end() + after(item).stripTrailing().length());
  }

  /** Removes a piece, and its lines if that leaves them empty. */
  public static Edit remove(Span span) {
    SourceText source = span.source();
    if (before(span).isBlank() && after(span).isBlank()) {
      return new Edit(
          source.span(
              source.lineStart(source.lineOf(span.start())),
              source.lineStart(source.lineOf(span.end()) + 1)),
          "");
    }
    return new Edit(
        source.span(span.start(), span.end() + (after(span).startsWith(" ") ? 1 : 0)), "");
  }

  /** Removes a piece, but for some comments that stood in it. */
  public static Edit replaceByComments(Span span, List<String> comments) {
    if (comments.isEmpty()) {
      return remove(span);
    }
    String lineBreak = newline(span.source()) + indentAt(span.source(), span.start());
    return new Edit(
        span, String.join(lineBreak, comments) + (after(span).isBlank() ? "" : lineBreak));
  }

  /** The empty span at the start of a span's first line. */
  public static Span lineStart(Span span) {
    int start = span.start() - before(span).length();
    return span.source().span(start, start);
  }

  /** Adds a piece at the end of a list or a set, indented like the others there. */
  static Edit append(Span brackets, @Nullable Span sibling, String piece, String pieceIndent) {
    SourceText source = brackets.source();
    Span closer = source.span(brackets.end() - 1, brackets.end());
    String outer = indentAt(source, closer.start());
    boolean ownLine = before(closer).isBlank();
    if (!ownLine && !piece.contains("\n") && !piece.contains("#")) {
      return Edit.insert(
          source,
          closer.start(),
          (before(closer).endsWith(" ") ? "" : " ")
              + piece
              + (before(closer).endsWith(" ") ? " " : ""));
    }
    String indent =
        sibling != null && before(sibling).isBlank()
            ? before(sibling)
            : outer + (outer.startsWith("\t") ? "\t" : "  ");
    String lines = indent + piece.replace("\n" + pieceIndent, "\n" + indent) + newline(source);
    return ownLine
        ? Edit.insert(source, closer.start() - outer.length(), lines)
        : Edit.insert(source, closer.start(), newline(source) + lines + outer);
  }

  /** Adds an item after another. */
  static Edit insertAfter(Span item, String piece) {
    SourceText source = item.source();
    return standsAlone(item)
        ? Edit.insert(
            source, item.end() + after(item).length(), newline(source) + before(item) + piece)
        : Edit.insert(source, item.end(), " " + piece);
  }

  public static Edit commentAbove(Span span, String comment) {
    return lineAbove(span, "# " + comment);
  }

  public static Edit lineAbove(Span span, String line) {
    SourceText source = span.source();
    return Edit.insert(
        source,
        source.lineStart(source.lineOf(span.start())),
        indentAt(source, span.start()) + line + newline(source));
  }
}
