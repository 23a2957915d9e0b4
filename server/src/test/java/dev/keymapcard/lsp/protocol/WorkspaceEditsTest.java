package dev.keymapcard.lsp.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.lsp.workspace.Documents;
import dev.keymapcard.text.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.junit.jupiter.api.Test;

class WorkspaceEditsTest {
  private static String sent(String capabilities) {
    Documents documents =
        Documents.NONE.with(
            new Documents.Document("file:///open.nix", Path.of("/open.nix"), 7, "a"));
    List<Edit> edits =
        Stream.of("/open.nix", "/closed.nix")
            .map(name -> Edit.insert(new SourceText(name, Path.of(name), "a"), 0, "b"))
            .toList();
    Capabilities editor = new Capabilities(Wire.toTree(JsonParser.parseString(capabilities)));
    return new MessageJsonHandler(Map.of())
        .getGson()
        .toJson(WorkspaceEdits.of(edits, documents::identify, editor));
  }

  @Test
  void anOpenFileHasItsVersionAndAClosedOneNull() {
    assertThat(sent("{\"workspace\": {\"workspaceEdit\": {\"documentChanges\": true}}}"))
        .containsSubsequence("documentChanges", "\"version\":7", "\"version\":null")
        .doesNotContain("\"changes\"");
  }

  @Test
  void otherEditorsGetPlainChanges() {
    assertThat(sent("{}"))
        .contains("\"changes\"", "file:///open.nix", "file:///closed.nix")
        .doesNotContain("version");
  }
}
