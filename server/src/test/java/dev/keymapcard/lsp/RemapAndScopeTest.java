package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Presser;
import dev.keymapcard.testing.Presser.Result;
import dev.keymapcard.testing.Presser.Trial;
import dev.keymapcard.testing.Tools;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each warning's key fails in Neovim, and works once its quick fix has been applied. */
class RemapAndScopeTest extends WithServer {
  private static final String COMMENTS = "vim.bo.commentstring = '# %s'\n";

  /** The presser clears every keymap, so Neovim's own operator is mapped again. */
  private static final String GCC =
      "vim.keymap.set('n', 'gcc', function() return require('vim._comment').operator() .. '_' end, { expr = true })\n";

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      needs-remap      ¦ Switch remap on  ¦ H  ¦ # c|b|a ¦ (n "H" "gcc")
      needs-remap      ¦ Switch remap on  ¦ iH ¦ # c|b|a ¦ { mode = "i"; key = "H"; action = "<Esc>gcc"; }
      needs-remap      ¦ Switch remap on  ¦ H  ¦ b|a     ¦ (n "H" "<Leader>w") (n "<Leader>w" "dd")
      needs-remap      ¦ Switch remap on  ¦ H  ¦ b|a     ¦ (n "H" "<F5>") (n "<F5>" "dd")
      failing-action   ¦ Switch remap off ¦ D  ¦ |b|a    ¦ (re "D" "x") (re "x" "D")
      called-too-early ¦ Put the call     ¦ jH ¦ c|a     ¦ (n "H" { __raw = "vim.cmd('normal! dd')"; })
      """)
  void theFixMendsTheKey(String code, String title, String keys, String text, String entries) {
    String config = config(entries.charAt(0) + TestEditor.CURSOR + entries.substring(1));
    assertThat(warnings(config)).isNotEmpty().allMatch(finding -> finding.startsWith(code));
    Trial before = new Trial(COMMENTS + GCC + keymaps(), keys);
    String fixed = editor.open("keymaps.nix", config).afterAction(title);
    assertThat(warnings(fixed)).isEmpty();
    List<Result> results =
        Presser.press(
            box, Nvim.NEWEST, List.of(before, new Trial(COMMENTS + GCC + keymaps(), keys)));
    assertThat(results.get(0).text()).isNotEqualTo(text);
    assertThat(results.get(1)).isEqualTo(new Result(text, "", ""));
  }

  @Test
  void workingLookAlikesAreQuiet() {
    String entries =
        """
        (n ";" ":") (n ":" ";") (n "j" "gj") (re "k" "gk") (re "J" "Jzz") (n "H" "<Plug>(cut)") (n "<Plug>(cut)" "dd")
        (n "X" { __raw = "vim.schedule_wrap(print)"; }) (n "Y" { __raw = "(function() return 'dd' end)()"; })
        (re "R" "<Leader>w") (n "<Leader>w" "dd") (n "<Leader>x" "<Leader>x")
        """;
    assertThat(warnings(config(entries))).isEmpty();
    String lua = keymaps();
    List<Trial> trials =
        Stream.of(";d<CR>", "jkjdd", "J", "H", "Y", "R").map(keys -> new Trial(lua, keys)).toList();
    assertThat(Presser.press(box, Nvim.NEWEST, trials))
        .extracting(Result::text)
        .containsExactly("b|a", "c|a", "c b|a", "b|a", "b|a", "b|a");
  }

  @Test
  void aKeyInsideItsOwnActionLoops() {
    String entries =
        """
        (re "x" "\\"_x") (re "n" "nzz") (re "q" "ddq") (re "'" "''" // { mode = "i"; })
        """;
    assertThat(warnings(config(entries)))
        .containsExactly("failing-action x n", "failing-action ' i");
  }

  @Test
  void aBufferKeyAtStartUpIsInOneBufferOnly() {
    String config =
        config("{ ‸key = \"H\"; mode = \"n\"; action = \"dd\"; options.buffer = true; }");
    assertTextAfterNewBuffer(config, "Map it in every buffer", "z", "");
  }

  @Test
  void aFileTypesKeyLeaks() {
    String config =
        """
        { keymaps = [ ]; files."ftplugin/c.lua".keymaps = [ { ‸key = "H"; mode = "n"; action = "dd"; } ]; }
        """;
    assertTextAfterNewBuffer(config, "Map it in its own buffers", "", "z");
  }

  private void assertTextAfterNewBuffer(String config, String title, String broken, String mended) {
    assertThat(warnings(config)).containsExactly("wrong-scope H n");
    assertThat(textAfterNewBuffer()).isEqualTo(broken);
    assertThat(warnings(editor.open("keymaps.nix", config).afterAction(title))).isEmpty();
    assertThat(textAfterNewBuffer()).isEqualTo(mended);
  }

  private String textAfterNewBuffer() {
    boolean local = box.read("keymaps.nix").contains("buffer = true");
    String lua = "vim.keymap.set('n', 'H', 'dd', { buffer = %s }) vim.cmd('new')".formatted(local);
    return Presser.press(box, lua, "iz<Esc>H").text();
  }

  @Test
  void whichKeyMapsNothingForAnEmptyMode() {
    String config =
        """
        { plugins.which-key = { enable = true;
            settings.spec = [ { ‸__unkeyed-1 = "H"; __unkeyed-2 = "dd"; mode = ""; } ]; }; }
        """;
    assertThat(warnings(config)).containsExactly("wrong-scope H n,x,s,o");
    assertThat(textWithWhichKey()).isEqualTo("c|b|a");
    assertThat(warnings(editor.open("keymaps.nix", config).afterAction("Write the mode")))
        .isEmpty();
    assertThat(textWithWhichKey()).isEqualTo("b|a");
  }

  private String textWithWhichKey() {
    String lua =
        """
        vim.opt.rtp:append([[%s/neovim-which-key]])
        require('which-key.mappings').parse({ { 'H', 'dd', mode = vim.json.decode([=[%s]=]) } }, { create = true })
        """
            .formatted(
                Tools.path("nvim-plugins"),
                box.run("export", "keymaps.nix").entries().get(0).get("mode"));
    Result result = Presser.press(box, lua, "H");
    assertThat(result.error()).doesNotContain("which-key");
    return result.text();
  }

  @Test
  void scriptsAreCheckedToo() {
    String config =
        """
        { keymaps = [ ]; extraConfigLua = ''
          vim.keymap.set('n', 'Za', 'gcc')
          vim.keymap.set('n', 'Zb', vim.cmd('write'))
          vim.keymap.set('n', 'Zc', vim.lsp.buf.hover())
          vim.keymap.set('n', 'Zd', 'l', { buffer = true })
          vim.keymap.set('n', 'Ze', require('x').make())
          vim.keymap.set('n', 'Zf', function() vim.keymap.set('n', 'Zg', 'l', { buffer = true }) end)
          vim.api.nvim_create_autocmd('FileType', { pattern = 'c', callback = function(event)
            vim.keymap.set('n', 'Zh', 'l')
            vim.keymap.set('n', 'Zi', 'l', { buffer = event.buf })
            vim.keymap.set('n', 'Zj', 'l', require('x').options)
          end })
          vim.cmd('nnoremap <buffer> Zk l')
        ''; }
        """;
    assertThat(warnings(config))
        .containsExactly(
            "needs-remap Za n",
            "called-too-early Zb n",
            "called-too-early Zc n",
            "wrong-scope Zd n",
            "wrong-scope Zh n",
            "wrong-scope Zk n");
  }

  @Test
  void nvfSwitchesNoremapOff() {
    assertThat(open("(‸bind \"D\" \"n\" \"H\" \"gcc\")").afterAction("Switch remap on"))
        .isEqualTo(with("(bind \"D\" \"n\" \"H\" \"gcc\" // { noremap = false; })"));
  }

  private static String config(String entries) {
    return """
        let
          n = key: action: { mode = "n"; inherit key action; };
          re = key: action: n key action // { options.remap = true; };
        in { keymaps = [ %s ]; }
        """
        .formatted(entries);
  }

  private List<String> warnings(String config) {
    box.write("keymaps.nix", config.replace(TestEditor.CURSOR, ""));
    Outcome lint = box.run("lint", "keymaps.nix", "--format", "json");
    List<String> all = lint.findings();
    return IntStream.range(0, all.size())
        .filter(i -> !lint.finding(i).get("severity").asText().equals("info"))
        .mapToObj(all::get)
        .toList();
  }

  private String keymaps() {
    return Presser.keymapsOf(box.run("export", "keymaps.nix"));
  }
}
