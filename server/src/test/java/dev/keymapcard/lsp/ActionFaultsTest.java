package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Presser;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each key is pressed in Neovim as it was written, and as its quick fix wrote it. */
class ActionFaultsTest extends WithServer {

  /** Code, fix, mode, options, action, the keys to press, and the buffer when the key works. */
  private static final String CURED =
"""
typed-as-text  ¦ Run the   ¦ i ¦      ¦ :call setline(1, 'x')<CR>          ¦ iQ   ¦ x|b|a
typed-as-text  ¦ Set expr  ¦ n ¦      ¦ v:count == 0 ? 'dd' : 'x'          ¦ Q    ¦ b|a
typed-as-text  ¦ Set expr  ¦ i ¦      ¦ pumvisible() ? 'y' : '<Down>x'     ¦ iQ   ¦ c|xb|a
failing-action ¦ Set expr  ¦ i ¦ expr ¦ <Cmd>sort<CR>                      ¦ iQ   ¦ a|b|c
failing-action ¦ Set expr  ¦ n ¦ expr ¦ dd                                 ¦ Q    ¦ b|a
failing-action ¦ Set expr  ¦ n ¦ expr ¦ "_dd                               ¦ Q    ¦ b|a
failing-action ¦ Have the  ¦ n ¦ expr ¦ v:count ? "<Down>" : "g<Down>"     ¦ Qx   ¦ c||a
failing-action ¦ Have the  ¦ i ¦ expr ¦ pumvisible() ? "x" : "\\<BS>"       ¦ AQ   ¦ |b|a
failing-action ¦ Write a   ¦ x ¦      ¦ <Cmd>'<,'>sort<CR>                 ¦ VjQ  ¦ b|c|a
failing-action ¦ Write a   ¦ x ¦      ¦ <cmd>m '>+1<cr>                    ¦ VQ   ¦ b|c|a
failing-action ¦ Write a   ¦ n ¦      ¦ <Cmd>s/<C-r><C-w>/x/<CR>           ¦ Q    ¦ x|b|a
failing-action ¦ Write a   ¦ n ¦      ¦ <Cmd>s/c//<Left>x<CR>              ¦ Q    ¦ x|b|a
failing-action ¦ Remove <C ¦ n ¦      ¦ <Cmd><C-U>sort<CR>                 ¦ Q    ¦ a|b|c
failing-action ¦ Give each ¦ n ¦      ¦ <Cmd>sort<Cmd>1d<CR>               ¦ Q    ¦ b|c
failing-action ¦ Give each ¦ n ¦      ¦ <Cmd><Cmd>sort<CR>                 ¦ Q    ¦ a|b|c
typed-as-text  ¦ Go to     ¦ i ¦      ¦ :sort<CR>dd                        ¦ iQ   ¦ b|c
failing-action ¦ Move <Esc ¦ n ¦      ¦ <Cmd>sort<Esc><CR>                 ¦ Q    ¦ a|b|c
failing-action ¦ Move <Esc ¦ i ¦      ¦ <Cmd><Esc>sort<CR>                 ¦ iQdd ¦ b|c
failing-action ¦ Write a   ¦ i ¦      ¦ <Cmd>s/<C-r><C-w>/x/<CR>           ¦ iQ   ¦ x|b|a
failing-action ¦ Write a   ¦ n ¦      ¦ j<Cmd>s/<C-r><C-w>/x/<CR>          ¦ Q    ¦ c|x|a
failing-action ¦ Set expr  ¦ n ¦ expr ¦ ciwx<Esc>                          ¦ Q    ¦ x|b|a
failing-action ¦ Put the   ¦ n ¦ expr ¦ v:count ? <Up> : <Down>            ¦ Qx   ¦ c||a
unterminated-command ¦ Write <CR> ¦ n ¦ ¦ <cmd>sort<cmd>                   ¦ Q    ¦ a|b|c
""";

  private static final String QUIET =
"""
i ¦      ¦ <Esc>:sort<CR>                          ¦ iQ  ¦ a|b|c
i ¦      ¦ <C-o>:sort<CR>                          ¦ iQ  ¦ a|b|c
i ¦      ¦ :-)                                     ¦ iQ  ¦ :-)c|b|a
i ¦      ¦ :D<CR>                                  ¦ iQ  ¦ :D|c|b|a
i ¦      ¦ :=                                      ¦ iQ  ¦ :=c|b|a
i ¦      ¦ f(x) ? 'a' : 'b'                        ¦ iQ  ¦ f(x) ? 'a' : 'b'c|b|a
n ¦      ¦ :                                       ¦ Qsort<CR> ¦ a|b|c
n ¦      ¦ gj                                      ¦ Qx  ¦ c||a
n ¦      ¦ <cmd>:sort<cr>                          ¦ Q   ¦ a|b|c
n ¦      ¦ <Cmd>normal! <Down>x<CR>                ¦ Q   ¦ c||a
n ¦      ¦ <Cmd>sort<CR><Cmd>1d<CR>                ¦ Q   ¦ b|c
x ¦      ¦ <Esc><Cmd>'<,'>sort<CR>                 ¦ VjQ ¦ b|c|a
n ¦ expr ¦ v:count == 0 ? 'gj' : 'j'               ¦ Qx  ¦ c||a
n ¦ expr ¦ v:count ? "\\<C-p>" : "<C-n>"            ¦ Qx  ¦ c||a
n ¦ expr ¦ len("<Down>") ? 'j' : 'k'               ¦ Qx  ¦ c||a
n ¦ expr ¦ 'Nj'[1]                                 ¦ Qx  ¦ c||a
""";

  private static List<String[]> rows(String table) {
    return table.lines().map(line -> line.split(" *¦ *", -1)).toList();
  }

  private static String config(String mode, String flag, String action) {
    return "{ keymaps = [ { mode = \"%s\"; key = \"Q\"; action = %s;%s } ]; }"
        .formatted(
            mode, NixText.string(action), flag.isEmpty() ? "" : " options." + flag + " = true;");
  }

  private List<String> lint(String name, String text) {
    return box.write(name, text).run("lint", name, "--format", "json").findings().stream()
        .filter(finding -> finding.matches("(typed-as|failing|hidden-prompt|unterminated).*"))
        .toList();
  }

  private Presser.Trial trial(String keys) {
    return new Presser.Trial(Presser.keymapsOf(box.run("export", "keymaps.nix")), keys);
  }

  private TestEditor openAt(String name, String text, String word) {
    box.write(name, text);
    return editor.open(name, text.replace(word, TestEditor.CURSOR + word));
  }

  @Test
  void aKeyFailsUntilItIsFixed() {
    List<Presser.Trial> trials = new ArrayList<>();
    for (String[] row : rows(CURED)) {
      String written = config(row[2], row[3], row[4]);
      assertThat(lint("keymaps.nix", written)).as(row[4]).containsExactly(row[0] + " Q " + row[2]);
      trials.add(trial(row[5]));
      String fixed = openAt("keymaps.nix", written, "mode").afterAction(row[1]);
      assertThat(lint("keymaps.nix", fixed)).as(fixed).isEmpty();
      trials.add(trial(row[5]));
    }
    Iterator<Presser.Result> results = Presser.press(box, Nvim.NEWEST, trials).iterator();
    for (String[] row : rows(CURED)) {
      assertThat(results.next().text()).as(row[4]).isNotEqualTo(row[6]);
      assertThat(results.next()).as(row[4]).isEqualTo(new Presser.Result(row[6], "", ""));
    }
  }

  @Test
  void workingLookAlikesStayQuiet() {
    List<Presser.Trial> trials = new ArrayList<>();
    for (String[] row : rows(QUIET)) {
      assertThat(lint("keymaps.nix", config(row[0], row[1], row[2]))).as(row[2]).isEmpty();
      trials.add(trial(row[3]));
    }
    assertThat(Presser.press(box, Nvim.NEWEST, trials))
        .isEqualTo(rows(QUIET).stream().map(row -> new Presser.Result(row[4], "", "")).toList());
  }

  @Test
  void aTerminalGetsTheCommandUnlessItsModeIsLeft() {
    String typed = config("t", "", ":lua vim.g.hit = 1<CR>");
    assertThat(lint("keymaps.nix", typed)).containsExactly("typed-as-text Q t");
    assertThat(hitsInTerminal()).isFalse();
    assertThat(lint("keymaps.nix", openAt("keymaps.nix", typed, "mode").afterAction("Run the")))
        .isEmpty();
    assertThat(hitsInTerminal()).isTrue();
    assertThat(lint("keymaps.nix", config("t", "", "<C-\\><C-n>:lua vim.g.hit = 1<CR>"))).isEmpty();
    assertThat(hitsInTerminal()).isTrue();
  }

  /** Only Neovim's main loop enters Terminal mode, so the keys are left for that to read. */
  private boolean hitsInTerminal() {
    box.write(
        "terminal.lua",
        trial("").lua()
            +
"""
vim.api.nvim_open_term(0, {})
vim.api.nvim_feedkeys('iQ\\28\\14:lua io.stdout:write(tostring(vim.g.hit == 1)) vim.cmd("qa!")\\r', 't', false)
""");
    return box.exec(Nvim.NEWEST.path(), "--clean", "--headless", "-n", "-S", "terminal.lua")
        .json()
        .asBoolean();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          Run the command ¦ "n" "v" "i" ¦ :undo<CR>           ¦ ddiQ  ¦ c|b|a
          Take it out of  ¦ "x" "i"     ¦ :sort<CR>           ¦ iQ    ¦ Qc|b|a
          Write a colon   ¦ "n" "x"     ¦ <Cmd>'<,'>sort<CR>  ¦ VjQ   ¦ b|c|a
          Write a colon   ¦ "i" "x"     ¦ <Cmd>'<,'>sort<CR>  ¦ VjQ   ¦ b|c|a
          """)
  void anEntryOfSeveralModesHasAFix(
      String title, String modes, String action, String keys, String text) {
    String written = config("@", "", action).replace("\"@\"", "[ " + modes + " ]");
    assertThat(lint("keymaps.nix", written)).hasSize(1);
    Presser.Trial broken = trial(keys);
    assertThat(lint("keymaps.nix", openAt("keymaps.nix", written, "mode").afterAction(title)))
        .isEmpty();
    List<Presser.Result> results = Presser.press(box, Nvim.NEWEST, List.of(broken, trial(keys)));
    assertThat(results.get(0).text()).isNotEqualTo(text);
    assertThat(results.get(1)).isEqualTo(new Presser.Result(text, "", ""));
  }

  @Test
  void onlyVimKeymapSetReplacesKeyCodesByDefault() {
    String lua =
"""
vim.keymap.set('n', 'A', '"<Down>"', { expr = true })
vim.keymap.set('n', 'B', '"<Down>"', { expr = true, replace_keycodes = false })
vim.api.nvim_set_keymap('n', 'C', '"<Down>"', { expr = true })
vim.cmd [[nnoremap <expr> D "<Down>"]]
""";
    assertThat(lint("init.lua", lua)).containsExactly("failing-action A n");
    assertThat(lint("export.json", box.run("export", "init.lua").out())).isEmpty();
    assertThat(
            Presser.press(
                box,
                Nvim.NEWEST,
                Stream.of("Ax", "Bx", "Cx", "Dx")
                    .map(keys -> new Presser.Trial(lua, keys))
                    .toList()))
        .map(Presser.Result::text)
        .containsExactly("|b|a", "c||a", "c||a", "c||a");
  }

  @Test
  void aCommandThatAwaitsTypingIsNeverEnded() {
    assertThat(openAt("keymaps.nix", config("x", "", "<cmd>Extract "), "mode").actions())
        .map(CodeAction::getTitle)
        .contains("Leave the command open, after a colon")
        .noneMatch(title -> title.startsWith("End the command"));
    String written = config("n", "", "<Cmd>move<Space>");
    assertThat(lint("keymaps.nix", written)).containsExactly("unterminated-command Q n");
    // The key goes first and alone: <Cmd> would take in keys that are already queued.
    Presser.Trial broken =
        new Presser.Trial(trial("").lua() + "vim.fn.feedkeys('Q', 'tx')", "2<CR>");
    assertThat(lint("keymaps.nix", openAt("keymaps.nix", written, "mode").afterAction("Leave the")))
        .isEmpty();
    List<Presser.Result> results =
        Presser.press(box, Nvim.NEWEST, List.of(broken, trial("Q2<CR>")));
    assertThat(results).map(Presser.Result::text).containsExactly("c|b|a", "b|c|a");
  }

  @Test
  void aKeyThatVimTmuxNavigatorMapsAgainIsSpared() {
    String own = config("n", "", "<cmd><C-U>TmuxNavigateLeft<cr>");
    assertThat(lint("keymaps.nix", own)).containsExactly("failing-action Q n");
    assertThat(lint("keymaps.nix", own.replace("Q", "<C-h>"))).isEmpty();
  }

  @Test
  void nvfIsSilentUnlessTold() {
    String nvf = "{ vim.keymaps = [ { mode = \"n\"; key = \"Q\"; action = \":%s/\"; } ]; }";
    assertThat(lint("keymaps.nix", nvf)).containsExactly("hidden-prompt Q n");
    String fixed = openAt("keymaps.nix", nvf, "mode").afterAction("Set silent");
    assertThat(fixed).contains("silent = false;");
    for (String quiet : List.of(fixed, nvf.replace(":%s/", ":"), nvf.replace(":%s/", ":w<cr>"))) {
      assertThat(lint("keymaps.nix", quiet)).isEmpty();
    }
  }
}
