package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The export of a real editor, and what drift makes of it after an update. */
class LiveExportTest extends InSandbox {
  private static final String PLUGIN = "pack/p/start/Comment.nvim/plugin/keys.lua";
  private static final String KEYS =
      """
      vim.keymap.set('n', ' c', function() return 1 end, { desc = 'Comment' })
      vim.keymap.set({ 'n', 'x' }, 'gy', '<Cmd>!/nix/store/aaaa-tool-1.0/bin/tool <lt>|<CR>')
      vim.keymap.set('n', 'gt', '<Cmd>edit /tmp/run' .. vim.loop.hrtime() .. '<CR>')
      vim.cmd([[nnoremap gs :call <SNR>12_go()<CR>]])
      vim.api.nvim_create_autocmd('BufEnter', { callback = function(event)
        vim.keymap.set('i', '(', 'v:lua.pair(' .. event.buf .. ')', { buffer = true })
      end })
      """;

  @BeforeEach
  void anEditor() {
    box.files(
            """
        #- keymaps.nix
        { globals.mapleader = " ";
          keymaps = [ { mode = "n"; key = "<leader>w"; action = "<cmd>write<cr>"; options.desc = "Save"; } ];
          plugins.other = { settings.key = "<leader>c"; };
          plugins.comment = { enable = true; settings.toggler.line = "<leader>c"; }; }
        #- init.lua
        vim.g.mapleader = ' '
        vim.opt.packpath:prepend('.')
        vim.keymap.set('n', ' w', '<Cmd>write<CR>', { desc = 'Save' })
        """)
        .write(PLUGIN, KEYS);
  }

  private Outcome with(Nvim nvim, String command) {
    return box.run((command + " -- " + nvim.path() + " -u init.lua").split(" ", -1));
  }

  private Outcome export(Nvim nvim) {
    Outcome outcome = with(nvim, "export keymaps.nix --live");
    box.write("live.json", outcome.out());
    return outcome;
  }

  private List<String> drift(Nvim nvim) {
    return with(nvim, "drift live.json --format json").findings();
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void itIsStableAndHoldsInEveryNeovim(Nvim nvim) {
    Outcome first = export(nvim);
    assertThat(first.entries())
        .map(entry -> entry.get("key").asText() + " " + entry.get("owner").asText())
        .containsExactlyInAnyOrder(
            "<leader>w user", "( live", "<Leader>c live", "gs live", "gt live", "gy live");
    box.write(
        PLUGIN, "\n\n" + KEYS.replace("aaaa-tool-1.0", "bbbb-tool-1.1").replace("12_", "34_"));
    assertThat(export(nvim).out()).isEqualTo(first.out());
    for (Nvim other : Nvim.atHand()) {
      assertThat(drift(other)).as(other.name()).isEmpty();
    }
    assertThat(with(nvim, "drift live.json --no-probe").status()).isZero();
  }

  @Test
  void anUpdateThatTakesChangesOrDropsAKeyIsFound() {
    export(Nvim.NEWEST);
    box.write(
        PLUGIN, KEYS.replace("return 1", "return 2").replace("'gt'", "' w'").replace("'('", "'['"));
    assertThat(drift(Nvim.NEWEST))
        .containsExactly(
            "changed-action <leader>w n",
            "missing ( i",
            "changed-action <Leader>c n",
            "missing gt n",
            "undeclared [ i");
    assertThat(export(Nvim.NEWEST).err()).contains("left out", "<leader>w");
    assertThat(drift(Nvim.NEWEST)).isEmpty();
  }

  @Test
  void aKeyFromAPluginsSettingsLeadsBackToItsLine() {
    assertThat(export(Nvim.NEWEST).entries().get(2).get("source").toString())
        .contains("keymaps.nix", "\"line\":4");
    assertThat(with(Nvim.NEWEST, "drift keymaps.nix --fail-on info --all-notes").out())
        .contains("keymaps.nix:4");
    assertThat(box.run("render", "live.json").out())
        .contains("Save", "Comment")
        .doesNotContain("function");
  }

  @Test
  void nonsenseIsRefused() {
    with(Nvim.NEWEST, "export keymaps.nix").assertRefused("--live");
    with(Nvim.NEWEST, "export keymaps.nix --live --show own").assertRefused("--show own");
  }

  @Test
  void aDeclaredActionWithAStorePathIsStillCompared() {
    String action = "<cmd>!/nix/store/aaaa-git-1/bin/git log<cr>";
    box.files(
        "{ keymaps = [ { mode = \"n\"; key = \"gl\"; action = \"%s\"; } ]; }".formatted(action));
    String lua = box.read("init.lua") + "vim.keymap.set('n', 'gl', '%s')".formatted(action);
    box.write("init.lua", lua);
    assertThat(export(Nvim.NEWEST).out()).doesNotContain("aaaa");
    assertThat(box.drift("live.json", Nvim.NEWEST, lua.replace("aaaa", "bbbb")).findings())
        .isEmpty();
    assertThat(box.drift("live.json", Nvim.NEWEST, lua.replace(" log", " show")).findings())
        .containsExactly("changed-action gl n");
  }

  @Test
  void aFunctionThatBecomesKeysIsFound() {
    export(Nvim.NEWEST);
    box.write(PLUGIN, KEYS.replace("function() return 1 end", "'gcc'"));
    assertThat(drift(Nvim.NEWEST)).containsExactly("changed-action <Leader>c n");
  }
}
