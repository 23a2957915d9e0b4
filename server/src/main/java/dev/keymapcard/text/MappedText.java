package dev.keymapcard.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A text with the way back to where it was written. The way is worked out when first needed. */
public final class MappedText {
  /** Stands for each interpolation whose value is unknown. */
  public static final char GAP = '\uFFFC';

  /**
   * A stretch of the text and what was written for it. If the two are equally long, they match
   * character by character; otherwise, as for an escape, only as wholes.
   */
  public record Piece(int start, int end, Span written) {
    private boolean verbatim() {
      return end - start == written.end() - written.start();
    }

    private int writtenStart(int offset) {
      return verbatim() ? written.start() + Math.max(0, offset - start) : written.start();
    }

    private int writtenEnd(int offset) {
      return verbatim() ? written.end() - Math.max(0, end - offset) : written.end();
    }
  }

  private final String text;
  private final Supplier<List<Piece>> finder;
  private volatile @Nullable List<Piece> pieces;

  /** The pieces come in the order of the text, and need not cover it. */
  public MappedText(String text, Supplier<List<Piece>> finder) {
    this.text = text;
    this.finder = finder;
  }

  public static MappedText of(SourceText source) {
    return of(source.span(0, source.content().length()));
  }

  public static MappedText of(Span span) {
    return at(span.text(), span);
  }

  /** A text of which no more is known than that it comes from a place, if that. */
  public static MappedText at(String text, @Nullable Span place) {
    return new MappedText(
        text, () -> place == null ? List.of() : List.of(new Piece(0, text.length(), place)));
  }

  public static MappedText unplaced(String text) {
    return at(text, null);
  }

  public static MappedText join(List<MappedText> parts) {
    StringBuilder whole = new StringBuilder();
    parts.forEach(part -> whole.append(part.text));
    return new MappedText(
        whole.toString(),
        () -> {
          List<Piece> joined = new ArrayList<>();
          int shift = 0;
          for (MappedText part : parts) {
            for (Piece piece : part.pieces()) {
              joined.add(new Piece(piece.start + shift, piece.end + shift, piece.written));
            }
            shift += part.text.length();
          }
          return joined;
        });
  }

  public String text() {
    return text;
  }

  /**
   * Where a stretch was written. One that goes on in another file, or earlier in the same one, ends
   * where its last piece that follows the first does.
   */
  public Optional<Span> place(int start, int end) {
    List<Piece> all = pieces();
    int index = firstEndingAfter(all, start);
    if (index == all.size()) {
      // The end of the text is a place too: errors are found there.
      Piece last = index == 0 ? null : all.get(index - 1);
      return last == null || last.end < text.length()
          ? Optional.empty()
          : Optional.of(last.written.source().span(last.written.end(), last.written.end()));
    }
    Piece first = all.get(index);
    if (first.start > start && first.start >= end) {
      return Optional.empty();
    }
    int from = first.writtenStart(start);
    int to = Math.max(from, first.writtenEnd(end));
    for (int i = index + 1; i < all.size() && all.get(i).start < end; i++) {
      Piece next = all.get(i);
      if (next.written.source() == first.written.source() && next.written.start() >= from) {
        to = next.writtenEnd(end);
      }
    }
    return Optional.of(first.written.source().span(from, to));
  }

  public MappedText slice(int start, int end) {
    return new MappedText(
        text.substring(start, end),
        () -> {
          List<Piece> all = pieces();
          List<Piece> inside = new ArrayList<>();
          for (int i = firstEndingAfter(all, start);
              i < all.size() && all.get(i).start < end;
              i++) {
            Piece piece = all.get(i);
            inside.add(
                new Piece(
                    Math.max(piece.start, start) - start,
                    Math.min(piece.end, end) - start,
                    piece.written.source().span(piece.writtenStart(start), piece.writtenEnd(end))));
          }
          return inside;
        });
  }

  public List<Piece> pieces() {
    List<Piece> found = pieces;
    if (found == null) {
      found = finder.get();
      pieces = found;
    }
    return found;
  }

  private static int firstEndingAfter(List<Piece> pieces, int offset) {
    int low = 0;
    int high = pieces.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (pieces.get(middle).end > offset) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  @Override
  public String toString() {
    return text;
  }
}
