package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Child;
import dev.keymapcard.testing.Nvim;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The card command as the window uses it, against a real Neovim. */
class PaletteTest extends WithServer {
  private static final String NIX =
      """
      { globals.mapleader = " ";
        keymaps = [
          { mode = "n"; key = "<leader>ff"; action = "<Cmd>Pick files<CR>"; options.desc = "Find files"; }
          { mode = "n"; key = "<leader>fg"; action = "<Cmd>Pick ripgrep<CR>"; options.desc = "Search text"; }
          { mode = "n"; key = "<leader>o"; action = "<Cmd>Off<CR>"; options.desc = "Diff off"; }
          { mode = "n"; key = "<C-h>"; action = "<Cmd>Help<CR>"; options.desc = "Manual"; }
          { mode = "n"; key = "]b"; action = "<Cmd>bnext<CR>"; options.desc = "Next buffer"; }
          { mode = "n"; key = "[b"; action = "<Cmd>bprevious<CR>"; options.desc = "Previous buffer"; }
          { mode = "n"; key = "J"; action = "<Cmd>Jump<CR>"; options.desc = "Leap"; }
          { mode = "n"; key = "gq"; action = "<Cmd>Tidy<CR>"; options.desc = "which_key_ignore"; }
        ];
        keymapsOnEvents.LspAttach = [
          { mode = "n"; key = "<leader>r"; action = "<Cmd>Rename<CR>"; options = { desc = "Rename"; buffer = true; }; }
        ];
      }""";
  private static final String LIVE =
      """
      vim.g.mapleader = ' '
      vim.keymap.set('n', ' ff', '<Cmd>Pick files<CR>', { desc = 'Find files' })
      vim.keymap.set('n', ' u', function() end, { desc = 'Undo tree' })
      vim.keymap.set('x', 'gz', '<Cmd>Zap<CR>')
      local other = vim.api.nvim_create_buf(true, true)
      vim.keymap.set('n', ' ff', '<Cmd>Here<CR>', { desc = 'Only here', buffer = other })
      vim.keymap.set('n', ' r', '<Cmd>Rename<CR>', { desc = 'Rename', buffer = other })""";

  private Child neovim;

  @BeforeEach
  void link() throws IOException {
    box.write("config/default.nix", NIX).write("project/README", "");
    neovim = box.listen(Nvim.usual(), box.path("nvim.sock").toString(), LIVE);
    restart();
  }

  @AfterEach
  void stopNeovim() {
    neovim.close();
  }

  private void restart() throws IOException {
    editor.close();
    editor = TestEditor.inProcess(box, Map.of("nvim", box.path("nvim.sock").toString()));
  }

  private JsonNode card(Object... more) {
    Map<String, Object> arguments =
        new HashMap<>(Map.of("directory", "config", "scope", "all", "buffer", 1));
    for (int i = 0; i < more.length; i += 2) {
      arguments.put((String) more[i], more[i + 1]);
    }
    return editor.command("card", arguments);
  }

  private static List<String> each(String field, JsonNode card) {
    List<String> values = new ArrayList<>();
    card.get("rows").forEach(row -> values.add(row.get(field).asText()));
    return values;
  }

  @Test
  void listsWhatWorksInTheBufferOrOnlyTheUsersOwn() {
    assertThat(each("lhs", card()))
        .contains("<Space>ff", "<Space>u", "gz")
        .doesNotContain("<Space>r", "dd", "Y");
    assertThat(each("description", card("buffer", 2)))
        .contains("Only here", "Rename")
        .doesNotContain("Find files");
    assertThat(each("lhs", card("scope", "own")))
        .contains("<Space>ff", "<Space>r")
        .doesNotContain("<Space>u", "gz");
    assertThatThrownBy(() -> card("scope", "mine"))
        .hasStackTraceContaining("scope must be all or own");
  }

  @Test
  void neovimsOwnKeymapsHavePlainWords() {
    assertThat(each("lhs", card("filter", "yank to the end"))).first().isEqualTo("Y");
    assertThat(each("description", card("filter", "ctrl+u")))
        .contains("Delete to the start of the line")
        .noneMatch(label -> label.startsWith(":help"));
  }

  @Test
  void aKeyMappedSinceTheLastOpeningIsOnTheCard() {
    assertThat(each("lhs", card("refresh", true))).doesNotContain("Zq");
    box.exec(
        Nvim.usual().path(),
        "--headless",
        "--server",
        "nvim.sock",
        "--remote-expr",
        "execute('nnoremap Zq l')");
    assertThat(each("lhs", card("refresh", true))).contains("Zq");
  }

  @Test
  void aRowSaysHowToRunIt() {
    JsonNode row = card("filter", "find").at("/rows/0");
    assertThat(Stream.of("/lhs", "/modes/0", "/action", "/owner").map(at -> row.at(at).asText()))
        .containsExactly("<Space>ff", "n", "<Cmd>Pick files<CR>", "user");
    assertThat(row.at("/sources/0/line").asInt()).isEqualTo(3);
    JsonNode folded = card("filter", "[b").at("/rows/0");
    assertThat(folded.get("lhs")).map(JsonNode::asText).containsExactlyInAnyOrder("]b", "[b");
    assertThat(folded.findValuesAsText("action")).contains("<Cmd>bnext<CR>", "<Cmd>bprevious<CR>");
  }

  @Test
  void theBestMatchComesFirst() {
    Map<String, List<String>> filters =
        Map.of(
            "<Space>ff",
                List.of(
                    "<leader>ff", "Leader f f", "space ff", " ff", "ff", "fnd fls", "FILES find"),
            "<Space>fg", List.of("ripgrep", "srch", "leader text"),
            "<C-h>", List.of("ctrl+h", "<C-H>", "Ctrl-h", "<C-"),
            "dd", List.of("dd"));
    filters.forEach(
        (lhs, spellings) ->
            spellings.forEach(
                filter ->
                    assertThat(each("lhs", card("filter", filter))).as(filter).startsWith(lhs)));
    assertThat(each("lhs", card("filter", "Leader f"))).startsWith("<Space>ff", "<Space>fg");
    assertThat(card("filter", "qqxj").get("rows")).isEmpty();
    JsonNode cut = card("filter", "leader", "limit", 1);
    assertThat(cut.get("rows")).hasSize(1);
    assertThat(cut.get("lines").toString())
        .contains("and " + (cut.get("shown").asInt() - 1) + " more");
  }

  @Test
  void builtInsAndHiddenKeysTurnUpWhenSearchedForUnlessTheirKeyIsTaken() {
    JsonNode join = card("filter", "join lines", "mode", "n");
    assertThat(each("lhs", join)).contains("gJ").doesNotContain("J");
    assertThat(each("owner", join)).containsOnly("builtin");
    assertThat(card("filter", "join lines", "scope", "own").get("rows")).isEmpty();
    assertThat(each("lhs", card())).doesNotContain("gq");
    assertThat(each("lhs", card("filter", "tidy"))).containsExactly("gq");
  }

  @Test
  void anEditReachesRowsThatWereKept() {
    assertThat(each("description", card())).contains("Manual");
    editor.open("config/default.nix", NIX.replace("Manual", "Handbook"));
    assertThat(each("description", card())).contains("Handbook").doesNotContain("Manual");
  }

  @Test
  void anotherProjectFindsTheLastConfigUnlessTheNoteIsDamaged() throws IOException {
    assertThat(card("directory", "project").path("source").isTextual()).isFalse();
    JsonNode first = card();
    assertThat(first.get("remembered").asBoolean()).isFalse();
    restart();
    JsonNode later = card("directory", "project");
    assertThat(later.get("source")).isEqualTo(first.get("source"));
    assertThat(later.get("remembered").asBoolean()).isTrue();
    for (String damage :
        List.of(
            "", "/a\0b\n", "config\n", box.path("gone") + "\n", box.path("config").toString())) {
      box.write(".home/.local/state/keymap-card/last-config", damage);
      assertThat(each("description", card("directory", "project")))
          .contains("Undo tree")
          .doesNotContain("Manual");
    }
    card();
    assertThat(card("directory", "project").get("source")).isEqualTo(first.get("source"));
  }
}
