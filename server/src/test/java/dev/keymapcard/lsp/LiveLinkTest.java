package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Child;
import dev.keymapcard.testing.Nvim;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The server beside a real, running Neovim. */
class LiveLinkTest extends WithServer {
  private static final String LIVE =
      """
      vim.g.mapleader = ' '
      vim.keymap.set('n', ' w', '<Cmd>w<CR>', { desc = 'Save', silent = true })
      vim.keymap.set('n', ' q', '<Cmd>q<CR>', { desc = 'Leave', silent = true })
      vim.keymap.set('n', '<Leader>z', 'za') \
      vim.keymap.set('n', ' z', ':echo "${z}"<CR>', { desc = 'Toggle', silent = true })
      vim.keymap.set('n', 'H', '^', { desc = 'Start', silent = true })
      vim.keymap.set({ 'n', 'x' }, ' u', function() end, { desc = 'Undo tree' })""";
  private static final String START = "(bind \"Start\" \"n\" \"H\" \"^\")";

  private Child neovim;

  @BeforeEach
  void link() throws IOException {
    neovim = box.listen(Nvim.usual(), box.path("nvim.sock").toString(), LIVE);
    editor.close();
    editor = TestEditor.inProcess(box, Map.of("nvim", box.path("nvim.sock").toString()));
    assertThat(box.exec(Nvim.usual().path(), "--version").out())
        .startsWith("NVIM v" + editor.command("refresh", Map.of()).get("neovim").asText());
  }

  @AfterEach
  void stopNeovim() {
    neovim.close();
  }

  private String at(String description) {
    return with(START).replace("\"" + description, "‸\"" + description);
  }

  @Test
  void hoverAndDefinitionSayWhatNeovimHas() {
    assertThat(editor.open("keymaps.nix", at("Start")).hover())
        .contains(
            "**Neovim**: live",
            "**Replaces** the built-in command: `cursor to line N from top of screen`");
    assertThat(editor.type(at("Toggle")).hover()).contains("changed to `:echo \"${z}\"<CR>`");
    assertThat(editor.type(with(START + " (bind \"U\" \"n\" \"‸<Leader>u\" \"u\")")).hover())
        .contains("server.lua:6");
    editor.type(with("(bind \"U\" \"n\" \"‸<Leader>u\" \"u\")"));
    assertThat(
            TestEditor.tree(
                    TestEditor.await(
                        editor
                            .server
                            .getTextDocumentService()
                            .definition(new DefinitionParams(editor.document(), editor.cursor()))))
                .toString())
        .contains("server.lua", "\"line\":5");
  }

  @Test
  void whatWasJustTypedOnlyAwaitsARebuild() {
    assertThat(open(START).diagnostics())
        .map(found -> found.getCode().getLeft() + " " + found.getSeverity())
        .containsExactly("changed-description Information", "changed-action Error");
    assertThat(
            editor
                .type(with(START.replace("^", "0") + " (bind \"New\" \"n\" \"gn\" \"x\")"))
                .diagnostics())
        .filteredOn(found -> found.getSeverity() == DiagnosticSeverity.Information)
        .map(found -> found.getMessage().getLeft())
        .containsExactlyInAnyOrder(
            "This change to <Leader>q is not in the running Neovim yet; rebuild",
            "This change to H is not in the running Neovim yet; rebuild",
            "gn is not in the running Neovim yet; rebuild");
  }

  private void restartWithBuilt(String data) throws IOException {
    box.write("store/built.json", data);
    editor.close();
    editor =
        TestEditor.inProcess(
            box, Map.of("nvim", box.path("nvim.sock").toString(), "built", "store/built.json"));
    editor.command("refresh", Map.of());
  }

  @Test
  void theBuildsDataTellsWhatAwaitsARebuild() throws IOException {
    restartWithBuilt(
        """
        {"All": [
          {"mode": "n", "key": "<leader>q", "action": "<Cmd>q<CR>", "desc": "Leave"},
          {"mode": "n", "key": "<leader>z", "action": "zA", "desc": "Toggle"}
        ]}
        """);
    assertThat(open("(bind \"U\" \"n\" \"<Leader>u\" \"u\")").diagnostics())
        .map(found -> found.getMessage().getLeft())
        .containsExactlyInAnyOrder(
            "This change to <Leader>u is not in the running Neovim yet; rebuild",
            "This change to <Leader>q is not in the running Neovim yet; rebuild",
            "This change to <Leader>z is not in the running Neovim yet; rebuild");
  }

  @Test
  void whatTheBuildsDataHasNeverAwaitsARebuild() throws IOException {
    restartWithBuilt(
        """
        {"All": [{"mode": "n", "key": "gn", "action": "x", "desc": "New"}]}
        """);
    open("");
    assertThat(editor.type(with("(bind \"New\" \"n\" \"gn\" \"x\")")).diagnostics())
        .filteredOn(found -> found.getCode().getLeft().equals("missing"))
        .map(found -> found.getSeverity())
        .containsExactly(DiagnosticSeverity.Error);
  }

  @Test
  void unreadableDataOfTheBuildChangesNoDiagnostic() throws IOException {
    restartWithBuilt("{");
    assertThat(open(START).diagnostics())
        .map(found -> found.getCode().getLeft() + " " + found.getSeverity())
        .containsExactly("changed-description Information", "changed-action Error");
  }

  @Test
  void aKeyThatStillHasNeovimsDefaultOnlyAwaitsARebuild() {
    assertThat(open("(bind \"Yank\" \"n\" \"Y\" \"yy\")").diagnostics())
        .filteredOn(found -> found.getMessage().getLeft().contains("Y "))
        .map(found -> found.getSeverity())
        .containsExactly(DiagnosticSeverity.Information);
  }

  @Test
  void anEditFromBeforeTheEditorStartedStillAwaitsARebuild() {
    String edited = with(START.replace("^", "0")).replace("\"Start", "‸\"Start");
    assertThat(editor.open("keymaps.nix", edited).diagnostics())
        .filteredOn(found -> found.getMessage().getLeft().contains("H "))
        .map(found -> found.getSeverity() + " " + found.getMessage().getLeft())
        .containsExactly("Information This change to H is not in the running Neovim yet; rebuild");
    assertThat(editor.actions().get(0).getTitle()).doesNotContain("live");
  }

  @Test
  void theSourceCanTakeOverWhatIsLive() {
    assertThat(editor.open("keymaps.nix", at("Toggle")).afterAction("Take over the live action"))
        .isEqualTo(with(START).replace("\"za\"", "\":echo \\\"\\${z}\\\"<CR>\""));
    assertThat(editor.type(at("Quit")).afterAction("Take over the live description"))
        .isEqualTo(with(START).replace("Quit", "Leave"));
    String adopted = "\n      (note \"<Leader>u\" \"Undo tree\" [ \"n\" \"x\" ])";
    assertThat(editor.type(at("Start")).afterAction("Put <Leader>u"))
        .isEqualTo(with(START + adopted));
    String model = "(note \"za\" \"Fold\" \"n\") ";
    assertThat(editor.type(with(model + "‸" + START)).afterAction("Put <Leader>u"))
        .isEqualTo(with(model + START + " " + adopted.strip()));
  }

  @Test
  void aLiveKeymapWithNoDescriptionIsAskedForOne() throws IOException {
    Files.delete(box.path("listening"));
    String address = box.path("other.sock").toString();
    Child other =
        box.listen(Nvim.usual(), address, LIVE + "\nvim.keymap.set('n', ' y', function() end)");
    try (other) {
      editor.close();
      editor = TestEditor.inProcess(box, Map.of("nvim", address));
      editor.command("refresh", Map.of());
      assertThat(
              editor
                  .open("keymaps.nix", at("Start"))
                  .afterAction("Put a live", "<Leader>y", "Yank"))
          .isEqualTo(with(START + "\n      (note \"<Leader>y\" \"Yank\" \"n\")"));
      assertThat(editor.choices).containsExactly("<Leader>u (Undo tree)", "<Leader>y");
    }
  }

  @Test
  void anEditThatAwaitsARebuildIsNotOfferedItsOwnUndoing() {
    editor.open("keymaps.nix", at("Start")).diagnostics();
    assertThat(editor.type(at("Start").replace("^", "0")).actions())
        .isNotEmpty()
        .noneMatch(action -> action.getTitle().startsWith("Take over"));
  }

  @Test
  void aFoldedRowIsMarkedAndLeadsToTheEntryThatDrifted() {
    box.write(".keymap-card.json", "{\"card\": {\"order\": [\"...\"]}}");
    editor.open(
        "plain.nix",
        """
        { vim.keymaps = [
          { mode = "n"; key = "]z"; action = "<Cmd>bnext<CR>"; desc = "Next buffer"; } # keymap-card: ignore missing
          { mode = "n"; key = "[z"; action = "<Cmd>bprevious<CR>"; desc = "Previous buffer"; }
        ]; }""");
    JsonNode card = editor.command("card", Map.of("filter", "[z"));
    assertThat(card.get("total").asInt()).isOne();
    assertThat(card.get("lines").toString()).contains("1 row differs");
    assertThat(card.at("/rows/0/sources").findValues("line"))
        .map(JsonNode::asInt)
        .containsExactly(3, 2);
  }

  @Test
  void theCardMarksDriftAndADeadEditorStopsNothing() {
    open("‸" + START);
    assertThat(editor.command("card", Map.of()).get("lines").toString())
        .contains("!Leader z", "2 rows differ")
        .doesNotContain("!Leader w");
    neovim.close();
    assertThat(editor.command("refresh", Map.of()).get("linkError").asText())
        .contains("cannot connect");
    assertThat(editor.hover()).contains("Start");
  }

  @Test
  void aFunctionIsComparedAsItIsTyped() {
    String entry =
        """
      { keymaps = [
        { mode = "n"; key = "‸<Space>u"; action.__raw = "function() %s end"; options.desc = "Undo tree"; }
      ]; }""";
    assertThat(editor.open("keymaps.nix", entry.formatted("")).hover())
        .contains("**Neovim**: live");
    assertThat(editor.type(entry.formatted("print(1)")).diagnostics())
        .map(found -> found.getCode().getLeft())
        .contains("changed-action");
  }
}
