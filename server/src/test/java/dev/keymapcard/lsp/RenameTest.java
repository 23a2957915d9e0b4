package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keymapcard.edit.Edit;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.testing.SmallFramework;
import dev.keymapcard.text.SourceText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.junit.jupiter.api.Test;

class RenameTest extends WithServer {
  private static final String FIND =
      """
      { ... }: let
        lead = key: action: { mode = "n"; key = "<leader>${key}"; inherit action; };
      in {
        imports = [ ./more.nix ];
        vim.binds.whichKey.enable = true;
        vim.binds.whichKey.register."<leader>f" = "+Find";
        vim.keymaps = [
          (lead "ff" ":Files<CR>")
          { mode = "n"; key = "<leader>w"; action = ":w<CR>"; desc = "Save"; }
          { mode = "n"; key = "Q"; action = "<leader>w"; noremap = false; }
        ];
      }
      """;
  private static final String MORE =
      """
      let prefix = "<Leader>f"; in {
        vim.maps.normal."<Leader>fg".action = ":Grep<CR>";
        vim.keymaps = [ { mode = "x"; key = "${prefix}s"; action = ":Selection<CR>"; } ];
        vim.luaConfigRC.keys = ''
          vim.keymap.set('n', '<Leader>fb', ':Buffers<CR>')
        '';
      }
      """;

  private final Map<String, String> texts = new HashMap<>();

  private void at(String name, String text, String marked) {
    texts.put(name, text);
    box.write(name, text);
    assertThat(text).contains(marked.replace("‸", ""));
    editor.open(name, text.replace(marked.replace("‸", ""), marked));
  }

  private void atFind(String marked) {
    texts.put("more.nix", MORE);
    box.write("more.nix", MORE);
    at("default.nix", FIND, marked);
  }

  private String placeholder() {
    var prepared =
        TestEditor.await(
            editor
                .server
                .getTextDocumentService()
                .prepareRename(new PrepareRenameParams(editor.document(), editor.cursor())));
    return prepared == null ? "" : prepared.getSecond().getPlaceholder();
  }

  /** The new text of each file that changes. */
  private Map<String, String> rename(String key) {
    WorkspaceEdit edit =
        TestEditor.await(
            editor
                .server
                .getTextDocumentService()
                .rename(new RenameParams(editor.document(), editor.cursor(), key)));
    Map<String, String> changed = new HashMap<>();
    edit.getChanges()
        .forEach(
            (uri, edits) -> {
              Path file = Path.of(uri.substring(uri.lastIndexOf('/') + 1));
              String text =
                  texts.entrySet().stream()
                      .filter(each -> uri.endsWith("/" + each.getKey()))
                      .findFirst()
                      .orElseThrow()
                      .getValue();
              SourceText source = new SourceText("", file, text);
              changed.put(
                  file.toString(),
                  Edit.apply(
                          edits.stream()
                              .map(
                                  each ->
                                      new Edit(
                                          Wire.span(source, each.getRange()), each.getNewText()))
                              .toList())
                      .get(file));
            });
    return changed;
  }

  private void refuses(String key, String... reasons) {
    assertThatThrownBy(() -> rename(key)).hasMessageContainingAll(reasons);
  }

  @Test
  void aKeyKeepsTheSpellingOfItsFile() {
    atFind("key = \"‸<leader>w");
    assertThat(placeholder()).isEqualTo("<leader>w");
    for (String typed : List.of("<Leader>s", "Leader s")) {
      assertThat(rename(typed))
          .isEqualTo(Map.of("default.nix", FIND.replace("key = \"<leader>w", "key = \"<leader>s")));
    }
    assertThat(rename("<leader>\"").get("default.nix")).contains("key = \"<leader>\\\"\";");
    assertThat(rename("ctrl+s").get("default.nix")).contains("key = \"<C-s>\";");
  }

  @Test
  void aHelperGetsOnlyTheRest() {
    atFind("\"f‸f\"");
    assertThat(placeholder()).isEqualTo("<leader>ff");
    assertThat(rename("<Leader>p"))
        .isEqualTo(Map.of("default.nix", FIND.replace("\"ff\"", "\"p\"")));
    refuses("<C-p>", "from a helper");
  }

  @Test
  void aTakenOrMistypedKeyIsRefused() {
    atFind("key = \"‸Q");
    refuses("<leader>w", "taken by <leader>w", "Save", "default.nix:9");
    refuses("<leader>f", "the prefix of 3 keymaps");
    refuses("<Leder>x", "<Leder> is not the name of a key");
    refuses("<C-", "not the name of a key");
    refuses("", "name a key");
  }

  @Test
  void aGroupOrAPrefixMovesWithAllItsKeys() {
    for (String marked : List.of("register.\"‸<leader>f\"", "lead \"‸ff")) {
      atFind(marked);
      assertThat(placeholder()).isEqualToIgnoringCase("<leader>f");
      assertThat(rename("<leader>s"))
          .isEqualTo(
              Map.of(
                  "default.nix", FIND.replace("<leader>f", "<leader>s").replace("\"ff\"", "\"sf\""),
                  "more.nix", MORE.replace("<Leader>f", "<Leader>s")));
    }
  }

  @Test
  void nothingMovesIfOneKeyCannot() {
    atFind("register.\"‸<leader>f\"");
    refuses("g", "from a helper");
  }

  @Test
  void otherTextIsLeftToOtherServers() {
    atFind("des‸c = ");
    assertThat(placeholder()).isEmpty();
  }

  @Test
  void luaKeepsItsHelpersAndGroups() {
    String lua =
        """
        local function leader(key, action) vim.keymap.set('n', '<Leader>' .. key, action) end
        leader('gs', ':Git<CR>')
        vim.keymap.set('n', [[<Leader>gb]], ':Blame<CR>')
        require('which-key').add({ { '<Leader>g', group = 'Git' } })
        """;
    box.write(
        "flake.nix",
        "{ outputs = { nixCats, ... }: { packages = nixCats.utils.baseBuilder ./. { }; }; }");
    at("init.lua", lua, "'g‸s'");
    assertThat(rename("<leader>'").get("init.lua")).isEqualTo(lua.replace("'gs'", "'\\''"));
    at("init.lua", lua, "'‸<Leader>g', group");
    assertThat(rename("<leader>v").get("init.lua"))
        .isEqualTo(lua.replace("'gs'", "'vs'").replace(">g", ">v"));
  }

  @Test
  void aDefaultMovesByItsOption() throws IOException {
    editor.close();
    Path framework = Path.of(SmallFramework.write(box, "framework"));
    box.write("config/.git/HEAD", "");
    editor = TestEditor.inProcess(box, Map.of("nvf", framework.toRealPath()), Map.of());
    String config =
        """
        {
          vim.telescope.enable = true;
          vim.keymaps = [ { mode = "n"; key = "<leader>fx"; action = "x"; } ];
          vim.binds.whichKey.enable = true;
        }
        """;
    at("config/editor.nix", config, "<leader>f‸x");
    refuses("<leader>fg", "taken by", "the framework's");
    Map<String, Object> row =
        Map.of(
            "uri",
            editor.document().getUri(),
            "line",
            1,
            "character",
            2,
            "from",
            "<leader>fg",
            "key",
            "<leader>/");
    assertThat(editor.command("rebind", row).get("edit").toString())
        .contains("mappings.liveGrep = \\\"<leader>/");
    at("config/editor.nix", config, "<leader>‸fx");
    assertThat(rename("<leader>s").get("editor.nix"))
        .contains("liveGrep = \"<leader>sg\"", "\"<leader>sf\"", "\"<leader>sx\"")
        .contains("register.\"<leader>f\" = null;", "register.\"<leader>s\" = \"+Telescope\";");
  }

  @Test
  void referencesListWhatDeclaresAndPressesAKey() {
    atFind("key = \"‸<leader>w");
    assertThat(
            TestEditor.await(
                editor
                    .server
                    .getTextDocumentService()
                    .references(
                        new ReferenceParams(
                            editor.document(), editor.cursor(), new ReferenceContext(true)))))
        .map(org.eclipse.lsp4j.Location.class::cast)
        .map(place -> place.getRange().getStart().getLine() + 1)
        .containsExactly(9, 10);
  }
}
