package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.system.Child;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.SmallFramework;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Command;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameworkKeysInEditorTest extends InSandbox {
  private TestEditor editor;

  @BeforeEach
  void startServer() throws IOException {
    Path framework = Path.of(SmallFramework.write(box, "framework"));
    box.write("config/.git/HEAD", "");
    box.write("shared/flake.nix", "{ outputs = _: { module = ./module.nix; }; }");
    box.write("shared/module.nix", module("vim.telescope.enable = true;"));
    editor =
        TestEditor.inProcess(
            box,
            Map.of("nvf", framework.toRealPath(), "shared", box.path("shared").toRealPath()),
            Map.of());
  }

  @AfterEach
  void stopServer() throws IOException {
    editor.close();
    assertThat(editor.messages).isEmpty();
  }

  private TestEditor open(String bindings) {
    return editor.open("config/editor.nix", module(bindings));
  }

  private static String module(String bindings) {
    return "{ lib, ... }: {\n  " + bindings.replace("⏎", "\n  ") + "\n}\n";
  }

  private List<String> titles() {
    return editor.actions().stream().map(CodeAction::getTitle).toList();
  }

  @Test
  void aSwitchListsItsRowsThoughTheCardLeavesThemOut() {
    box.write("config/.keymap-card.json", "{ \"card\": { \"show\": \"own\" } }");
    assertThat(open("vim.telescope.ena‸ble = true;").hover())
        .contains("Telescope  Leader f …", "Live grep", "2 default keymaps, not shown on the card")
        .contains("vim.telescope.mappings");
  }

  @Test
  void aDefaultThatIsTakenInOneModeKeepsItsRowInTheOther() {
    String own =
        "vim.keymaps = [ { mode = \"n\"; key = \"<leader>hs\"; action = \"za\"; desc = \"Mine\"; } ];";
    assertThat(open("vim.git.ena‸ble = true;⏎" + own).hover())
        .containsPattern("Stage hunk +x\\b")
        .doesNotContain("hidden", "not shown");
  }

  @Test
  void aSwitchIsNoEntry() {
    open("‸vim.git.enable = true;");
    assertThat(titles())
        .containsExactly(
            "Move the default <leader>hs (Stage hunk) to another key…",
            "Switch off the default <leader>hs (Stage hunk)");
  }

  @Test
  void aMovedKeyShowsItsRowAndCanBeSwitchedOff() {
    String bindings = "vim.telescope.enable = true;⏎vim.telescope.mappings.findFiles = %s;";
    assertThat(open(bindings.formatted("\"<C-‸p>\"")).hover())
        .contains("Find files", "Normal mode", "Telescope find_files");
    assertThat(titles())
        .containsExactly("Preview it on the card", "Switch off <C-p> (Find files [Telescope])");
    assertThat(editor.afterAction("Switch off")).isEqualTo(module(bindings.formatted("null")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
      ff ¦ ‸vim.telescope.enable = true; # Why.§ \
         ¦ ⏎vim.telescope.mappings.findFiles = null;
      ff ¦ vim.telescope = { ‸enable = true;§ }; \
         ¦ ' mappings.findFiles = null;'
      ff ¦ programs.nvf.enable = true;⏎programs.nvf.settings.vim = {⏎  ‸telescope.enable = true;§⏎}; \
         ¦ ⏎  telescope.mappings.findFiles = null;
      ff ¦ config = lib.mkIf true {⏎  vim.telescope = lib.mkIf true {⏎    ‸enable = true;§⏎  };⏎}; \
         ¦ ⏎    mappings.findFiles = null;
      ff ¦ vim.telescope = {⏎  ‸enable = true;⏎  mappings = {⏎    liveGrep = "g/";§⏎  };⏎}; \
         ¦ ⏎    findFiles = null;
      ff ¦ vim.telescope = let own = { ‸enable = true;§ }; in own; \
         ¦ ' mappings.findFiles = null;'
      hs ¦ vim.git = {⏎  ‸enable = true;§⏎}; \
         ¦ ⏎  gitsigns.mappings.stageHunk = null;
      lh ¦ vim = {⏎  languages.nix = { ‸enable = true; };§⏎}; \
         ¦ ⏎  lsp.mappings.hover = null;
      """)
  void theOptionGoesBesideItsSwitch(String key, String bindings, String added) {
    assertThat(open(bindings.replace("§", "")).afterAction("Switch off the default <leader>" + key))
        .isEqualTo(module(bindings.replace("‸", "").replace("§", added)));
  }

  @Test
  void amongManyDefaultsTheUserIsAskedWhich() {
    String bindings = "vim.lsp.enable = true;⏎vim.telescope.enable = true;";
    open(bindings.replace("⏎", "⏎‸"));
    assertThat(titles())
        .containsExactly(
            "Move one of its 3 default keys…", "Switch off one of its 3 default keys…");
    assertThat(editor.afterAction("Move", "<leader>fg", "<leader>fG"))
        .isEqualTo(module(bindings + "⏎vim.telescope.mappings.liveGrep = \"<leader>fG\";"));
    assertThat(editor.afterAction("Move", "no answer")).isEqualTo(module(bindings));
    Map<String, Object> argument =
        Map.of(
            "uri",
            editor.document().getUri(),
            "change",
            "off",
            "options",
            List.of("vim.telescope.mappings.liveGrep"));
    assertThat(
            editor.after(new Command("", "keymap-card.default", List.of(argument)), "<leader>fg"))
        .isEqualTo(module(bindings + "⏎vim.telescope.mappings.liveGrep = null;"));
  }

  @Test
  void aDefaultYieldsToTheUsersKey() {
    open(
        """
        vim.telescope.enable = true;
        vim.keymaps = [ { mode = "n"; key = "<leader>‸fg"; action = "gg"; desc = "Top"; } ];""");
    assertThat(editor.afterAction("Switch off the default <leader>fg"))
        .contains("true;\n  vim.telescope.mappings.liveGrep = null;\n");
  }

  @Test
  void defaultsAreNotFreeKeys() {
    open("vim.telescope.enable = true;");
    assertThat(
            editor
                .command("free", Map.of("uri", editor.document().getUri(), "prefix", "<leader>f"))
                .path("free")
                .toString())
        .contains("a\"")
        .doesNotContain("g\"");
  }

  @Test
  void aFileThatTheFlakeDoesNotImportSaysSo() {
    String flake =
        """
        { outputs = { nvf, ... }: {
            packages.x86_64-linux.default =
              (nvf.lib.neovimConfiguration { pkgs = { }; modules = [ ./used.nix %s ]; }).neovim;
        }; }""";
    String bindings =
        "vim.keymaps = [ { mode = \"n\"; key = \"‸Q\"; action = \"gq\"; desc = \"Wrap\"; } ];";
    box.write("config/flake.nix", flake.formatted(""));
    box.write("config/used.nix", module(bindings.replace("‸", "")));
    box.write("config/editor.nix", module(bindings.replace("‸", "")));
    assertThat(open(bindings).hover()).contains("nothing imports this file");
    assertThat(editor.diagnostics())
        .singleElement()
        .asString()
        .contains("nothing imports this file", "Information");
    box.write("config/flake.nix", flake.formatted("./editor.nix"));
    assertThat(editor.hover()).contains("Wrap").doesNotContain("nothing imports");
  }

  @Test
  void aSwitchInAnInputIsNotEdited() {
    box.write(
        "config/flake.nix",
        """
        { outputs = { nvf, shared, ... }: {
            packages.x86_64-linux.default =
              (nvf.lib.neovimConfiguration { pkgs = { }; modules = [ shared.module ./editor.nix ]; }).neovim;
        }; }""");
    String entry = "vim.keymaps = [ { mode = \"n\"; key = \"<leader>fg\"; action = \"gg\"; } ];";
    box.write("config/editor.nix", module(entry));
    assertThat(open(entry.replace("fg", "‸fg")).afterAction("Switch off the default"))
        .isEqualTo(module(entry + "⏎vim.telescope.mappings.liveGrep = null;"));
  }

  @Test
  void aNewSwitchGetsOneNoteForAllItsDefaults() throws IOException {
    String address = box.path("nvim.sock").toString();
    Child neovim = box.listen(Nvim.usual(), address, "");
    try (neovim) {
      editor.close();
      editor =
          TestEditor.inProcess(
              box, Map.of("nvf", box.path("framework").toRealPath()), Map.of("nvim", address));
      editor.command("refresh", Map.of());
      open("vim.git.enable = false;").diagnostics();
      assertThat(editor.type(module("vim.git.enable = true;")).diagnostics())
          .singleElement()
          .asString()
          .contains("<leader>hs", "rebuild", "likewise 1 more default: ih");
    }
  }
}
