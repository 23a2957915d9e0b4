package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Child;
import dev.keymapcard.testing.Nvim;
import java.io.IOException;
import java.util.Map;
import org.eclipse.lsp4j.RenameParams;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class FreeKeysInEditorTest extends WithServer {
  private Child neovim;

  @BeforeEach
  void link() throws IOException {
    String socket = box.path("nvim.sock").toString();
    neovim =
        box.listen(Nvim.usual(), socket, "vim.keymap.set('n', '<C-k>', 'k', { desc = 'Plugin' })");
    editor.close();
    editor = TestEditor.inProcess(box, Map.of("nvim", socket));
    editor.command("refresh", Map.of());
    open(
        "(bind \"Files\" \"n\" \"‸<Leader>ff\" \"gf\") (bind \"Sort\" \"x\" \"<Leader>fs\" \"gq\")");
  }

  @AfterEach
  void stopNeovim() {
    neovim.close();
  }

  private JsonNode free(String words) {
    return editor.command("free", Map.of("prefix", words, "uri", editor.document().getUri()));
  }

  @Test
  void showsWhatIsFreeAndWhatHoldsTheRest() {
    assertThat(free("z").get("free"))
        .map(JsonNode::asText)
        .contains("q")
        .doesNotContain("z", "a", "5");
    assertThat(free("z").at("/taken/o").asText()).isEqualTo("built in: open fold");
    assertThat(free("<C-").at("/taken/k").asText()).startsWith("<C-k> (Plugin, live");
    assertThat(free("ctrl+")).isEqualTo(free("<C-"));
    assertThat(free("Leader f")).isEqualTo(free("<leader>f"));
    assertThat(free("Leader f").get("taken").fieldNames()).toIterable().containsExactly("f");
    assertThat(free("x Leader f").get("taken").fieldNames()).toIterable().containsExactly("s");
    assertThat(free("visual").get("title").asText()).isEqualTo("Free after Leader in Visual mode");
    assertThat(free("x").get("title").asText()).isEqualTo("Free after x in Normal mode");
    assertThatThrownBy(() -> editor.command("free", Map.of("mode", "q")))
        .hasMessageContaining("unknown mode");
  }

  @Test
  void aLiveKeyIsNotFreeForARename() {
    RenameParams params = new RenameParams(editor.document(), editor.cursor(), "<C-k>");
    assertThatThrownBy(
            () -> TestEditor.await(editor.server.getTextDocumentService().rename(params)))
        .hasMessageContaining("taken by <C-k> (Plugin, live");
  }
}
