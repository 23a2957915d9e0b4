package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.util.List;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An editor with Debian's real plugins: a start screen, which-key, pairs, signs and the rest. */
class RealPluginsTest extends InSandbox {
  private static final String CONFIG =
      """
      let map = mode: key: action: desc: { inherit mode key action; options.desc = desc; };
      in {
        globals.mapleader = " ";
        keymaps = [
          (map "n" "e" "ea" "Append to the word")
          (map "n" "<C-j>" "<C-w><C-j>" "Window below")
          (map "n" "<leader>f" "<cmd>Telescope find_files<cr>" "Files")
          (map "n" "]h" "<cmd>Gitsigns nav_hunk next<cr>" "Next hunk")
          (map "i" "<C-k>" "<Up>" "Up")
        ];
        lsp.keymaps = [ (map "n" "<leader>r" "<cmd>lua vim.lsp.buf.rename()<cr>" "Rename") ];
        keymapsOnEvents.InsertEnter = [ (map "i" "<C-l>" "<Right>" "Right") ];
        files."ftplugin/python.lua".keymaps = [ (map "n" "<leader>x" "<cmd>!python %<cr>" "Run") ];
        plugins.which-key = {
          enable = true;
          settings.spec = [ { __unkeyed-1 = "<leader>g"; __unkeyed-2 = "<cmd>Git<cr>"; desc = "Git"; } ];
        };
      }""";

  /** Each line that ends in a comment brings one kind of key to life. */
  private static final String INIT =
      """
      vim.g.mapleader = ' '
      local function map(mode, key, action, desc, buffer)
        vim.keymap.set(mode, key, action, { desc = desc, buffer = buffer })
      end
      local function on(event, pattern, ...)
        local arguments = { ... }
        vim.api.nvim_create_autocmd(event, { pattern = pattern, callback = function() map(unpack(arguments)) end })
      end
      require('alpha').setup(require('alpha.themes.startify').config)
      for _, plugin in ipairs({
        'nvim-autopairs', 'bufferline', 'gitsigns', 'lualine', 'telescope', 'todo-comments'
      }) do
        require(plugin).setup({})
      end
      require('toggleterm').setup({ open_mapping = '<C-t>' })
      local spec = {}
      spec[1] = { '<leader>g', '<cmd>Git<cr>', desc = 'Git' } -- which-key
      require('which-key').setup({ spec = spec })
      map('n', 'e', 'ea', 'Append to the word')
      map('n', '<C-j>', '<C-w><C-j>', 'Window below')
      map('n', '<leader>f', '<cmd>Telescope find_files<cr>', 'Files') -- global
      map('n', ']h', '<cmd>Gitsigns nav_hunk next<cr>', 'Next hunk')
      map('i', '<C-k>', '<Up>', 'Up')
      on('LspAttach', '*', 'n', '<leader>r', '<cmd>lua vim.lsp.buf.rename()<cr>', 'Rename', true) -- server
      on('InsertEnter', '*', 'i', '<C-l>', '<Right>', 'Right', true) -- insert
      on('FileType', 'python', 'n', '<leader>x', '<cmd>!python %<cr>', 'Run') -- file type
      """;

  private static String loadingPlugins() {
    return """
        local share = [[%s]]
        vim.opt.packpath:append(share .. '/nvim/site')
        vim.cmd('packloadall')
        for _, folder in ipairs(vim.fn.glob(share .. '/nvim/site/pack/*/opt/*', false, true)) do
          vim.cmd('packadd ' .. vim.fs.basename(folder))
        end
        vim.opt.runtimepath:append({ share .. '/vim-fugitive', share .. '/vim-gitgutter' })
        """
        .formatted(Tools.path("nvim-plugins"));
  }

  private Outcome drift(String lua) {
    return box.files(CONFIG).drift("keymaps.nix", Nvim.NEWEST, loadingPlugins() + lua);
  }

  private static List<String> aboutEntries(Outcome outcome) {
    return outcome.findings().stream().filter(found -> !found.startsWith("undeclared")).toList();
  }

  @RepeatedTest(20)
  void aCorrectConfigIsCleanWithNothingUnchecked() {
    Outcome outcome = drift(INIT);
    assertThat(aboutEntries(outcome)).as(outcome.out()).isEmpty();
    assertThat(outcome.findings()).contains("undeclared <BS> i", "undeclared <C-t> n");
    assertThat(outcome.status()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "global, missing <leader>f n",
    "which-key, missing <leader>g n",
    "server, missing <leader>r n",
    "insert, missing <C-l> i",
    "file type, missing <leader>x n"
  })
  void eachKindOfDeadKeyIsFound(String kind, String finding) {
    Outcome outcome = drift(INIT.replaceAll("(?m)^.* -- " + kind + "$", ""));
    assertThat(aboutEntries(outcome)).containsExactly(finding);
    assertThat(outcome.status()).isEqualTo(1);
  }

  @Test
  void aKeyThatAPluginTakesIsFound() {
    Outcome outcome = drift(INIT + "require('toggleterm').setup({ open_mapping = '<C-j>' })");
    assertThat(aboutEntries(outcome)).containsExactly("changed-action <C-j> n");
    assertThat(outcome.out()).contains("plugin toggleterm");
  }

  @Test
  void whichKeyReplacesAKeyThatIsListedAfterItsSetUp() {
    box.write(
        "init.lua",
        loadingPlugins()
            + INIT.replace("'<cmd>Git<cr>'", "'<cmd>call writefile([\"spec\"], \"ran\")<cr>'")
            + """
            map('n', '<leader>g', '<cmd>call writefile(["listed"], "ran")<cr>', 'Git')
            vim.api.nvim_create_autocmd('VimEnter', { callback = function()
              vim.schedule(function()
                vim.wait(5000, function() return require('which-key.config').loaded end)
                vim.cmd('enew')
                vim.api.nvim_feedkeys(' g', 'mtx', false)
                vim.cmd('qall!')
              end)
            end })
            """);
    box.exec(Nvim.NEWEST.path(), "--headless", "-i", "NONE", "-u", "init.lua");
    assertThat(box.read("ran")).isEqualTo("spec\n");
  }

  @Test
  void anExportHoldsUntilAPluginChangesAKey() {
    drift(INIT);
    Outcome export =
        box.run("export", "keymaps.nix", "--live", "--", Nvim.NEWEST.path(), "-u", "init.lua");
    assertThat(export.out())
        .contains("toggleterm", "nvim-autopairs")
        .doesNotContain("which-key-trigger", Tools.path("nvim-plugins"));
    box.write("live.json", export.out());
    String updated = box.read("init.lua").replace("<C-t>", "<C-y>");
    assertThat(aboutEntries(box.drift("live.json", Nvim.NEWEST, updated)))
        .containsExactlyInAnyOrder("missing <C-t> n", "missing <C-t> i");
  }
}
