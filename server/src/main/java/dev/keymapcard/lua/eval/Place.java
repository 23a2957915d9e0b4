package dev.keymapcard.lua.eval;

import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Span;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A stretch of a chunk. */
public record Place(Chunk chunk, int start, int end) {
  public String text() {
    return chunk.text().text().substring(start, end);
  }

  public MappedText mapped() {
    return chunk.text().slice(start, end);
  }

  /** Where it was written. */
  public Optional<Span> span() {
    return chunk.text().place(start, end);
  }

  public boolean contains(@Nullable Place other) {
    return other != null && chunk == other.chunk && start <= other.start && other.end <= end;
  }

  // Written out, because a record's own are linked at run time, which start-up would pay for.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Place place
        && chunk == place.chunk
        && start == place.start
        && end == place.end;
  }

  @Override
  public int hashCode() {
    return (chunk.hashCode() * 31 + start) * 31 + end;
  }
}
