package dev.keymapcard.lsp.protocol;

import dev.keymapcard.edit.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Our edits in the protocol's form. */
public final class WorkspaceEdits {
  private WorkspaceEdits() {}

  /** With versions where the editor takes them, so that it can refuse an edit for an older text. */
  public static WorkspaceEdit of(
      List<Edit> edits,
      Function<Path, VersionedTextDocumentIdentifier> identify,
      Capabilities editor) {
    Map<VersionedTextDocumentIdentifier, List<TextEdit>> byFile = new LinkedHashMap<>();
    for (Edit edit : edits) {
      byFile
          .computeIfAbsent(
              identify.apply(edit.span().source().path().orElseThrow()),
              unused -> new ArrayList<>())
          .add(new TextEdit(Wire.range(edit.span()), edit.text()));
    }
    if (!editor.documentChanges()) {
      Map<String, List<TextEdit>> byUri = new LinkedHashMap<>();
      byFile.forEach((file, changes) -> byUri.put(file.getUri(), changes));
      return new WorkspaceEdit(byUri);
    }
    List<Either<TextDocumentEdit, ResourceOperation>> versioned = new ArrayList<>();
    byFile.forEach(
        (file, changes) ->
            versioned.add(
                Either.forLeft(
                    new TextDocumentEdit(
                        file,
                        changes.stream()
                            .map(Either::<TextEdit, SnippetTextEdit>forLeft)
                            .toList()))));
    return new WorkspaceEdit(versioned);
  }
}
