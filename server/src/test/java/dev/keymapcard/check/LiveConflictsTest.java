package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LiveConflictsTest extends InSandbox {
  private Outcome drift(Nvim nvim, String undeclared, String declared) {
    box.write("keys.lua", declared);
    box.files("{ keymaps = [ ]; extraConfigLua = builtins.readFile ./keys.lua; }");
    return box.drift("keymaps.nix", nvim, undeclared + declared);
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void onlyCommandsThatNothingBringsAreUnknown(Nvim nvim) {
    box.write("site/pack/a/opt/late/plugin/late.vim", "command Late echo\nnnoremap <Plug>(late) l");
    box.write("site/pack/a/start/typed/ftplugin/c.vim", "command! -buffer -nargs=0 Typed echo");
    Outcome outcome =
        drift(
            nvim,
            """
            vim.opt.packpath:append(vim.fn.getcwd() .. '/site')
            vim.cmd('command -nargs=* -range Neotree echo')
            vim.cmd('autocmd CmdUndefined Demand* echo')
            vim.cmd('nnoremap <Plug>(thing) l')
            pcall(vim.api.nvim_create_autocmd, 'LspAttach', { callback = function(event)
              vim.api.nvim_buf_create_user_command(event.buf, 'Attached', 'echo', {})
            end })
            """,
            """
            for key, action in pairs({
              Za = '<Cmd>Neotere toggle<CR>',
              Zb = ":<C-u>silent vert 1,'aNowhere<CR>",
              Zc = '<Cmd>w | wirte<CR>',
              Zd = '<Plug>(thnig)',
              Ze = '<Cmd>Neot a | Nowhere<CR>',
              Zf = '<Cmd>Late<CR>',
              Zg = '<Cmd>Typed<CR>',
              Zh = '<Cmd>Attached<CR>',
              Zi = '<Cmd>DemandIt<CR>',
              Zj = '<Plug>(late)',
              Zk = '<Plug>(thing)zz',
              Zl = ':Nowhere',
              Zm = '<Cmd>silent! Nowhere<CR>',
              Zn = '<Cmd>packadd late | Nowhere<CR>',
              Zo = ':%s/a/b/g<CR>',
              Zp = ':noh<CR>:w<CR>',
            }) do
              vim.keymap.set('n', key, action)
            end
            """);
    assertThat(outcome.findings())
        .containsExactlyInAnyOrder(
            "unknown-command Za n",
            "unknown-command Zb n",
            "unknown-command Zc n",
            "unknown-command Zd n");
    assertThat(outcome.out()).contains("mean :Neotree?", "mean :write?", "mean <Plug>(thing)?");
    assertThat(outcome.status()).isZero();
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void aKeyWaitsBehindKeymapsThatOnlyTheEditorHas(Nvim nvim) {
    Outcome outcome =
        drift(
            nvim,
            "for _, key in ipairs({ 'Zaa', 'Zab', 'Zba', 'Zca' }) do vim.keymap.set('n', key, 'h') end\n",
            """
            vim.keymap.set({ 'n', 'x' }, 'Za', 'l')
            vim.keymap.set('n', 'Zb', 'l', { nowait = true })
            vim.keymap.set('n', 'Zc', '<Nop>')
            """);
    assertThat(outcome.findings())
        .filteredOn(finding -> !finding.startsWith("undeclared"))
        .containsExactly("prefix-delay Za n");
    assertThat(outcome.finding(0).get("message").asText()).contains("Zaa and Zab start with it");
  }
}
