package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The option {@code built}, as the flake's module sets it. */
class BuiltDataTest extends WithServer {
  private static final String DATA =
      """
      {"Files": [{"mode": "n", "key": "<Leader>w", "action": "<Cmd>w<CR>", "desc": "Save"}]}
      """;

  @BeforeEach
  void build() throws IOException {
    box.write("store/one.json", DATA);
    restart(Map.of("built", "store/one.json"));
  }

  private void restart(Map<String, Object> options) throws IOException {
    editor.close();
    editor = TestEditor.inProcess(box, options);
  }

  private String shown(Map<String, Object> arguments) {
    return editor.command("card", arguments).get("source").asText();
  }

  @Test
  void withNoConfigTheDataOfTheNewestBuildIsShown() throws IOException {
    assertThat(shown(Map.of())).endsWith("one.json");
    assertThat(editor.command("card", Map.of()).get("remembered").asBoolean()).isFalse();
    box.write("store/two.json", DATA);
    restart(Map.of("built", "store/two.json"));
    assertThat(shown(Map.of())).endsWith("two.json");
  }

  @Test
  void theOpenFileComesFirst() {
    open("(bind \"Again\" \"n\" \"<Leader>w\" \"x\")");
    Map<String, Object> file = Map.of("uri", editor.document().getUri(), "kind", "lint");
    assertThat(shown(file)).doesNotEndWith(".json");
    assertThat(editor.command("findings", file).get("findings").toString()).contains("duplicate");
  }

  @Test
  void theDirectoryComesFirstAndThenTheConfigLastUsed() {
    box.write("config/keymaps.nix", with(""));
    assertThat(shown(Map.of("directory", "config"))).endsWith("/config");
    assertThat(shown(Map.of("directory", "store"))).endsWith("/config");
  }

  @Test
  void aSourceThatTheUserSetsComesBeforeAll() throws IOException {
    box.write("mine.json", DATA);
    restart(Map.of("built", "store/one.json", "source", "mine.json"));
    open("");
    assertThat(shown(Map.of("uri", editor.document().getUri()))).endsWith("mine.json");
  }
}
