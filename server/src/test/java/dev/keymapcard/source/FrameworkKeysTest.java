package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.json.JsonExport;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.SmallFramework;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The keymaps and the defaults that come from a framework's real modules. */
class FrameworkKeysTest extends InSandbox {
  private String framework;

  @BeforeEach
  void writeFramework() {
    framework = SmallFramework.write(box, "framework");
  }

  private Declarations load(String config) {
    box.write("config/editor.nix", config);
    ParsedFiles files = new ParsedFiles(box.environment(), Map.of("nvf", Path.of(framework)));
    return DeepStack.call(
            () ->
                new ConfigLoader(files, Map.of(), () -> false).load(box.path("config/editor.nix")))
        .declarations();
  }

  /** Each keymap as "key owner line", with "?" for a conditional one. */
  private List<String> keys(String config) {
    return load(config).keymaps().stream()
        .map(
            keymap ->
                "%s %s %d%s"
                    .formatted(
                        keymap.key(),
                        keymap.owner().label(),
                        keymap.origin().location().line(),
                        keymap.guard().conditional() ? "?" : ""))
        .toList();
  }

  @Test
  void aDefaultIsPlacedAtTheLineThatSwitchedItsModuleOn() {
    assertThat(
            keys(
                """
                {
                  vim.telescope.enable = true;
                  vim.git.enable = true;
                  vim.languages.nix.enable = true;
                }"""))
        .containsExactly(
            "<leader>ff framework 2",
            "<leader>fg framework 2",
            "<leader>fs framework 2",
            "<leader>hs framework 3",
            "ih framework 3",
            "<leader>lh framework 4");
  }

  @Test
  void aMovedKeyIsTheUsersAndANullOneIsGone() {
    Declarations declared =
        load(
            """
            {
              vim.telescope = { enable = true; mappings.liveGrep = null; mappings.findFiles = null; };
              vim.git.gitsigns.enable = true;
              vim.git.gitsigns.mappings.stageHunk = "<leader>gs";
            }""");
    assertThat(declared.keymaps()).extracting(Keymap::key).containsExactly("<leader>gs", "ih");
    Keymap moved = declared.keymaps().get(0);
    assertThat(moved.route().maker())
        .isEqualTo(new Maker(Maker.Owner.USER, true, "vim.git.gitsigns.mappings.stageHunk"));
    assertThat(moved.origin().ownLiteral(Field.KEY).orElseThrow().text())
        .isEqualTo("\"<leader>gs\"");
    assertThat(moved.mode().names()).containsExactly("n", "x");
    assertThat(moved.action().text()).isEqualTo("<cmd>Gitsigns stage_hunk<CR>");
    assertThat(moved.desc()).isEqualTo("Stage hunk");
    assertThat(moved.unknown()).isEmpty();
    assertThat(declared.problems()).isEmpty();
  }

  @Test
  void scopesAndGroupNamesComeAlong() {
    Declarations declared = load("{ vim.telescope.enable = true; vim.lsp.enable = true; }");
    assertThat(declared.keymaps())
        .extracting(keymap -> keymap.route().scope().label() + " " + keymap.route().event())
        .containsExactly("lazy ", "lazy ", "lazy ", "buffer LspAttach");
    assertThat(declared.groupNames()).containsValue("Telescope");
    assertThat(
            load("{ vim.telescope.enable = true; vim.binds.whichKey.register.\"<leader>f\" = null; }")
                .groupNames())
        .isEmpty();
  }

  @Test
  void theFrameworksDefaultsDecideGuards() {
    assertThat(
            keys(
                """
                { config, lib, ... }:
                let km = key: { inherit key; mode = "n"; action = "x"; }; in {
                  vim.languages.nix.enable = true;
                  vim.lsp.mappings.hover = null;
                  vim.keymaps = lib.optional config.vim.telescope.enable (km "off")
                    ++ lib.optional config.vim.lsp.enable (km (lib.nvim.keys.behindLeader "a"))
                    ++ [ (km config.vim.telescope.mappings.liveGrep) ];
                }"""))
        .containsExactly("<leader>a user 6", "<leader>fg user 7");
  }

  @Test
  void ofTwoEntriesThatOfTheDeeperModuleIsSetFirst() {
    String mine = "vim.keymaps = [ { key = \"ih\"; mode = \"o\"; action = \"x\"; } ];";
    assertThat(keys("{ vim.git.enable = true; %s }".formatted(mine))).endsWith("ih user 1");
    assertThat(keys("{ vim.git.enable = true; imports = [ { %s } ]; }".formatted(mine)))
        .startsWith("ih user 1");
  }

  @Test
  void theUserCanTakeTheFrameworksListsAway() {
    assertThat(
            keys(
                """
                { lib, ... }: {
                  vim.git.enable = true;
                  vim.telescope.enable = true;
                  vim.keymaps = lib.mkForce [ { key = "a"; mode = "n"; action = "x"; } ];
                  vim.lazy.plugins.telescope.enabled = false;
                }"""))
        .containsExactly("a user 4");
  }

  @Test
  void whatCannotBeDecidedMakesDefaultsConditional() {
    assertThat(keys("{ pkgs, ... }: { vim.git.enable = pkgs.stdenv.isDarwin; }"))
        .containsExactly("<leader>hs framework 1?", "ih framework 1?");
    assertThat(
            keys(
                "{ inputs, ... }: { imports = [ inputs.private.module ]; vim.git.enable = true; }"))
        .containsExactly("<leader>hs framework 1?", "ih framework 1?");
  }

  @Test
  void aChangedFrameworkIsReadAgain() {
    String config = "{ vim.lsp.enable = true; }";
    assertThat(keys(config)).containsExactly("<leader>lh framework 1");
    box.write(
        "framework/plugins/lsp.nix",
        box.read("framework/plugins/lsp.nix").replace("<leader>lh", "K"));
    assertThat(keys(config)).containsExactly("K framework 1");
  }

  @Test
  void whatIsRememberedEqualsAFreshEvaluation() {
    Random random = new Random(13);
    List<List<String>> choices =
        List.of(
            List.of(
                "",
                "vim.telescope.enable = true;",
                "vim.telescope.enable = config.vim.git.gitsigns.enable;"),
            List.of("", "vim.git.enable = true;", "vim.git.enable = config.vim.lsp.enable;"),
            List.of("", "vim.lsp.enable = false;", "vim.lsp.enable = lib.mkIf pkgs.unknown true;"),
            List.of("", "vim.languages.nix.enable = true;"),
            List.of(
                "",
                "vim.telescope.mappings.findFiles = null;",
                "vim.telescope.mappings.findFiles = \"f\";"),
            List.of(
                "",
                "vim.keymaps = lib.mkForce [ ];",
                "vim.keymaps = lib.optional config.vim.lsp.enable { key = \"a\"; mode = \"n\"; action = \"x\"; };"));
    String[] lines = new String[choices.size()];
    Arrays.fill(lines, "");
    for (int edit = 0; edit < 150; edit++) {
      int line = random.nextInt(lines.length);
      lines[line] = choices.get(line).get(random.nextInt(choices.get(line).size()));
      String config = "{ config, lib, pkgs, ... }: {\n" + String.join("\n", lines) + "\n}";
      box.set("XDG_CACHE_HOME", box.path("cache").toString());
      String remembered = JsonExport.print(load(config));
      box.set("XDG_CACHE_HOME", "/dev/null");
      assertThat(remembered).as(config).isEqualTo(JsonExport.print(load(config)));
    }
    assertThat(box.path("cache/keymap-card/inputs")).isNotEmptyDirectory();
  }

  @Test
  void aFolderThatIsNotThereIsRefused() {
    box.write("a.nix", "{ }")
        .run("lint", "a.nix", "--override-input", "nvf", "gone")
        .assertRefused("nvf", "gone");
    box.run("lint", "a.nix", "--override-input", "nvf").assertRefused("a name and a path");
  }
}
