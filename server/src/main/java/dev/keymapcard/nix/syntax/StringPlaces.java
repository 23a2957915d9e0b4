package dev.keymapcard.nix.syntax;

import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds, for the characters of a string, where they stand among its escapes and indentation. */
public final class StringPlaces {
  private final SourceText source;
  private final String written;
  private final int end;
  private final boolean indented;
  private int at;

  private StringPlaces(Span string, int from) {
    this.source = string.source();
    this.written = source.content();
    this.end = string.end();
    this.indented = written.startsWith("''", string.start());
    this.at = from;
  }

  /** A string with no interpolation, or a name. */
  public static MappedText of(String text, Span literal) {
    return literal.end() - literal.start() < text.length() + 2
        ? MappedText.at(text, literal)
        : new MappedText(text, () -> new StringPlaces(literal, contentStart(literal)).align(text));
  }

  /** Whether a part of a string is its own text, and no interpolation. */
  public static boolean isText(Expr part) {
    return part instanceof Expr.Text && part.span().start() == part.span().end();
  }

  /** A part of a string that {@link #isText}. */
  public static MappedText of(String text, Expr.Interpolation string, int part) {
    return new MappedText(
        text,
        () -> {
          Span span = string.span();
          int from =
              part == 0
                  ? contentStart(span)
                  : span.source().content().indexOf('}', string.parts().get(part - 1).span().end())
                      + 1;
          return new StringPlaces(span, from).align(text);
        });
  }

  private static int contentStart(Span string) {
    String content = string.source().content();
    if (!content.startsWith("''", string.start())) {
      return string.start() + 1;
    }
    int blank = string.start() + 2;
    while (content.startsWith(" ", blank)) {
      blank++;
    }
    return content.startsWith("\n", blank) ? blank + 1 : string.start() + 2;
  }

  private List<MappedText.Piece> align(String text) {
    List<MappedText.Piece> pieces = new ArrayList<>();
    int done = 0;
    while (done < text.length() && at < end) {
      int start = done;
      // Only spaces are ever taken out, and those that stay are the last of their run.
      if (indented) {
        at += Math.max(0, spaces(written, at) - spaces(text, done));
      }
      int escape = escapeLength();
      int from = at;
      if (escape > 0) {
        done += indented && written.startsWith("'''", at) ? 2 : 1;
        at += escape;
      } else {
        do {
          at++;
          done++;
        } while (done < text.length()
            && at < end
            && text.charAt(done - 1) != '\n'
            && escapeLength() == 0);
      }
      pieces.add(
          new MappedText.Piece(start, done, source.span(Math.min(from, end), Math.min(at, end))));
    }
    return pieces;
  }

  private int escapeLength() {
    if (!indented) {
      return written.startsWith("\\", at) || written.startsWith("\r\n", at) ? 2 : 0;
    }
    return !written.startsWith("''", at) ? 0 : written.startsWith("\\", at + 2) ? 4 : 3;
  }

  private static int spaces(String text, int from) {
    int to = from;
    while (to < text.length() && text.charAt(to) == ' ') {
      to++;
    }
    return to - from;
  }
}
