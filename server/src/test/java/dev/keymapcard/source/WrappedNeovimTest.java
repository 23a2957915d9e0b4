package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WrappedNeovimTest extends WithExport {
  private static String lua(String file, String key) {
    return "#- "
        + file
        + "\nvim.keymap.set('n', '"
        + key
        + "', 'x', { desc = 'Key "
        + key
        + "' })\n";
  }

  private static String flake(String outputs) {
    return "#- flake.nix\n{ outputs = { self, nixpkgs, nixCats, mnw, home-manager, ... }: "
        + outputs
        + "; }\n";
  }

  private static String home(String options) {
    return flake(
            "{ homeConfigurations.me = home-manager.lib.homeManagerConfiguration { modules = [ ./home.nix ]; }; }")
        + "#- home.nix\n{ config, lib, pkgs, ... }: {\n"
        + options
        + "\n}\n";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "let luaPath = \"${./vim}\"; in { packages = nixCats.utils.baseBuilder luaPath { }; }",
        "{ packages = nixCats.utils.baseBuilder ./vim { }; }",
        "{ module = { config, ... }: { settings.config_directory = if config.wrap then ./vim else \"~\"; }; }",
        "{ nvim = mnw.lib.wrap nixpkgs { luaFiles = [ ./vim/init.lua ]; plugins.dev.me.pure = ./vim; }; }"
      })
  void aWrapperLeadsToItsFolderAndNoOther(String outputs) {
    String files =
        lua("vim/init.lua", "a")
            + "require('more')\n"
            + lua("vim/lua/more.lua", "b")
            + lua("vim/plugin/late.lua", "c")
            + lua("nvim/init.lua", "z");
    assertThat(keys(flake(outputs) + files)).containsExactly("a", "b", "c");
  }

  @Test
  void homeManagerJoinsTextsPluginsAndLinkedFiles() {
    String options =
        """
        imports = [ { programs.neovim.extraConfig = "nnoremap a x"; } ];
        programs.neovim = {
          enable = true;
          extraConfig = "nnoremap b x";
          initLua = "require('linked')";
          plugins = [ pkgs.bare { plugin = pkgs.p; type = "lua"; config = builtins.readFile ./p.lua; } ];
        };
        xdg.configFile."nvim/lua/linked.lua".source = ./anywhere.lua;
        home.file.".config/nvim/plugin/text.vim".text = "nnoremap e x";
        xdg.configFile."nvim/plugin/off.lua" = lib.mkIf false { source = ./off.lua; };
        xdg.configFile."wezterm/init.lua".source = ./off.lua;""";
    assertThat(
            keys(
                home(options) + lua("p.lua", "c") + lua("anywhere.lua", "d") + lua("off.lua", "z")))
        .containsExactly("a", "b", "c", "d", "e");
  }

  @ParameterizedTest
  @CsvSource({"${config.home.homeDirectory}/dotfiles/nvim, a", "/home/me/elsewhere/nvim, a?"})
  void aLinkOutOfTheStoreIsFoundByItsTail(String target, String key) {
    String link =
        "xdg.configFile.nvim.source = config.lib.file.mkOutOfStoreSymlink \"" + target + "\";";
    assertThat(keys(home(link) + lua("nvim/init.lua", "a"))).containsExactly(key);
  }

  @Test
  void aFolderThatIsNotThereIsReported() {
    assertThat(run(home("xdg.configFile.nvim.source = pkgs.someonesConfig;"), "lint").out())
        .contains("does not lead to a file or folder of this repository");
  }

  @Test
  void luaThatNothingNamesIsNotRead() {
    assertThat(keys(home("programs.neovim.enable = true;") + lua("nvim/init.lua", "a"))).isEmpty();
  }

  @Test
  void aFrameworkWithNoKeymapsIsNotTakenForAWrapper() {
    String both = "programs.nixvim.enable = true; xdg.configFile.nvim.source = ./nvim;";
    assertThat(keys(home(both) + lua("nvim/init.lua", "a"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"nvim", "nvim/init.lua"})
  void aFolderOrItsStartFileIsASource(String source) {
    String files = lua("nvim/init.lua", "a") + "require('more')\n" + lua("nvim/lua/more.lua", "b");
    assertThat(run(files, "export", source).entries())
        .extracting(entry -> entry.get("key").asText())
        .containsExactly("a", "b");
  }

  @Test
  void aLinkThatLeavesTheRepositoryIsNotFollowed() throws IOException {
    box.files(
        lua("repo/init.lua", "a")
            + "require('out')\n#- repo/.git/HEAD\n"
            + lua("outside/out.lua", "z"));
    Files.createSymbolicLink(box.path("repo/lua"), box.path("outside"));
    assertThat(box.run("export", "repo").entries())
        .extracting(entry -> entry.get("key").asText())
        .containsExactly("a");
  }
}
