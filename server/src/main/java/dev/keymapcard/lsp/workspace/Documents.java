package dev.keymapcard.lsp.workspace;

import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;

/**
 * The open Nix, Lua and Vimscript buffers at one moment. Immutable, so the worker can hold on to
 * it.
 */
public record Documents(Map<String, Document> byUri) {
  public static final Documents NONE = new Documents(Map.of());

  private static final Pattern EDITOR_OPTION =
      Pattern.compile("(?<![\\w.-])vim\\s*[.=]|(config|settings)\\.vim\\b|programs\\.nvf");

  private static final Pattern SCRIPT_KEYMAP =
      Pattern.compile("(?i)<(local)?leader>|<[cma]-|map\\w*!?[ (.]|\\bkeys\\s*=|which.key");

  public record Document(String uri, Path path, int version, String text) {
    /** Whether it may declare keymaps, or switch on a module of the framework that does. */
    public boolean mayGiveKeymaps() {
      if (ParsedFiles.isScript(path)) {
        return SCRIPT_KEYMAP.matcher(text).find();
      }
      return KeymapPrefilter.passes(text::contains)
          || (text.contains("enable") && EDITOR_OPTION.matcher(text).find());
    }

    public Document changed(int newVersion, List<TextDocumentContentChangeEvent> changes) {
      String result = text;
      for (TextDocumentContentChangeEvent change : changes) {
        SourceText source = new SourceText(uri, null, result);
        Span span =
            change.getRange() == null
                ? source.span(0, result.length())
                : Wire.span(source, change.getRange());
        result =
            result.substring(0, span.start()) + change.getText() + result.substring(span.end());
      }
      return new Document(uri, path, newVersion, result);
    }
  }

  public Optional<Document> get(String uri) {
    return Optional.ofNullable(byUri.get(uri));
  }

  public Optional<Document> at(Path path) {
    return byUri.values().stream().filter(document -> document.path().equals(path)).findFirst();
  }

  /** The editor's own spelling of a file's URI, if it has the file open. */
  public String uriOf(Path path) {
    return at(path).map(Document::uri).orElseGet(() -> path.toUri().toString());
  }

  /** A file that is not open has no version: the disk is its truth. */
  public VersionedTextDocumentIdentifier identify(Path path) {
    return new VersionedTextDocumentIdentifier(
        uriOf(path), at(path).map(Document::version).orElse(null));
  }

  public Documents with(Document document) {
    Map<String, Document> all = new HashMap<>(byUri);
    all.put(document.uri(), document);
    return new Documents(all);
  }

  public Documents without(String uri) {
    Map<String, Document> all = new HashMap<>(byUri);
    all.remove(uri);
    return new Documents(all);
  }
}
