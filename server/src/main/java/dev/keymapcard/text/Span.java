package dev.keymapcard.text;

import org.jspecify.annotations.Nullable;

/** A stretch of a source text; the end is exclusive. */
public record Span(SourceText source, int start, int end) {
  public String text() {
    return source.content().substring(start, end);
  }

  public Location location() {
    return source.locate(start);
  }

  public boolean contains(Span other) {
    return source == other.source && start <= other.start && other.end <= end;
  }

  // Written out, because a record's own are linked at run time, which start-up would pay for.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Span span
        && source == span.source
        && start == span.start
        && end == span.end;
  }

  @Override
  public int hashCode() {
    return (source.hashCode() * 31 + start) * 31 + end;
  }
}
