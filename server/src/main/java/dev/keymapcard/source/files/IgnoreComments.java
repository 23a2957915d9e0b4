package dev.keymapcard.source.files;

import dev.keymapcard.keymap.IgnoreMarker;
import dev.keymapcard.nix.eval.Loader;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Finds {@code # keymap-card: ignore CODE} on an entry's lines, or in the comments right above it.
 */
public final class IgnoreComments {

  private final Map<SourceText, List<Span>> byFile = new HashMap<>();
  private final Loader loader;

  public IgnoreComments(Loader loader) {
    this.loader = loader;
  }

  public Set<String> acceptedAt(Span entry) {
    SourceText source = entry.source();
    List<Span> comments = byFile.get(source);
    if (comments == null) {
      comments =
          source.mentions(IgnoreMarker.TEXT) && source.path().isPresent()
              ? loader.parse(source.path().get()).comments()
              : List.of();
      byFile.put(source, comments);
    }
    if (comments.isEmpty()) {
      return Set.of();
    }
    int first = source.lineOf(entry.start());
    int end = source.lineEnd(source.lineOf(entry.end()));
    int found =
        Collections.binarySearch(
            comments, source.span(end, end), Comparator.comparingInt(Span::start));
    Set<String> codes = new HashSet<>();
    for (int i = (found >= 0 ? found : -found - 1) - 1;
        i >= 0 && source.lineOf(comments.get(i).end()) >= first - 1;
        i--) {
      Span comment = comments.get(i);
      int line = source.lineOf(comment.start());
      if (line < first
          && !source.content().substring(source.lineStart(line), comment.start()).isBlank()) {
        break; // It ends the line of the entry before.
      }
      first = Math.min(first, line);
      codes.addAll(IgnoreMarker.codesIn(comment.text()));
    }
    return codes;
  }
}
