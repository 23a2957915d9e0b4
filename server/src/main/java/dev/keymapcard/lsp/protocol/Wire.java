package dev.keymapcard.lsp.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.google.gson.JsonElement;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.JsonDocument;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** Converts between our positions, paths and JSON and the protocol's. */
public final class Wire {

  private Wire() {}

  /** A position past the end of its line or file means that end. */
  public static int offset(SourceText source, Position position) {
    int line = Math.max(0, position.getLine());
    return line >= source.lineCount()
        ? source.content().length()
        : (int)
            Math.min(
                (long) source.lineStart(line) + Math.max(0, position.getCharacter()),
                source.lineEnd(line));
  }

  public static Position position(SourceText source, int offset) {
    int line = source.lineOf(offset);
    return new Position(line, offset - source.lineStart(line));
  }

  public static Range range(Span span) {
    return new Range(position(span.source(), span.start()), position(span.source(), span.end()));
  }

  public static Span span(SourceText source, Range range) {
    int start = offset(source, range.getStart());
    return source.span(start, Math.max(start, offset(source, range.getEnd())));
  }

  /** The file behind a URI, with its links followed. Editors differ in what they escape. */
  public static Optional<Path> pathOf(String uri) {
    try {
      String path =
          java.net.URLDecoder.decode(
              uri.replaceFirst("^file:(//[^/]*)?", "").replace("+", "%2B"), UTF_8);
      return uri.startsWith("file:") && path.startsWith("/")
          ? Optional.of(Repository.real(Path.of(path).normalize()))
          : Optional.empty();
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }

  /** LSP4J hands over untyped fields as Gson's trees. */
  public static JsonNode toTree(@Nullable Object value) {
    return value instanceof JsonElement tree
        ? new JsonDocument(new SourceText("the editor's message", null, tree.toString())).root()
        : MissingNode.getInstance();
  }
}
