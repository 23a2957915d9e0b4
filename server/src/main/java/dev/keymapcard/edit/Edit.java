package dev.keymapcard.edit;

import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Text that replaces a span. */
public record Edit(Span span, String text) {
  public static Edit insert(SourceText source, int offset, String text) {
    return new Edit(source.span(offset, offset), text);
  }

  /** The new content of each file that some edits touch. */
  public static Map<Path, String> apply(List<Edit> edits) {
    Map<Path, String> contents = new HashMap<>();
    for (Edit edit :
        edits.stream()
            .sorted(Comparator.comparingInt((Edit each) -> each.span().start()).reversed())
            .toList()) {
      Span span = edit.span();
      Path file = span.source().path().orElseThrow();
      String content = contents.getOrDefault(file, span.source().content());
      contents.put(
          file, content.substring(0, span.start()) + edit.text() + content.substring(span.end()));
    }
    return contents;
  }
}
