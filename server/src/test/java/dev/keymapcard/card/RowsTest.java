package dev.keymapcard.card;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.text.Json;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowsTest extends InSandbox {
  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
      n => <C-W>h => Window left
      t => <C-\\><C-n><C-w>l => Window right
      n => <C-d>zz => Half page down, centred
      n => <C-o> => Jump back
      n => 3gt => Tab 3
      x => "_d => Delete without yanking
      i => <C-w> => Delete word before cursor
      i => dd => `dd`
      n => :bprev<CR> => Previous buffer
      n => <cmd>vertical resize -2<cr> => Narrower window
      x => :m '>+1<CR>gv=gv => Move selection down
      n => :w<CR>:bd<CR> => Save; Close buffer
      n => :w<CR>dd => `:w<CR>dd`
      n => <cmd>set wrap!<cr> => Toggle wrap
      n => <cmd>NvimTreeToggle<cr> => Toggle nvim tree
      n => <cmd>Gitsigns prev_hunk<cr> => Gitsigns: previous hunk
      n => <cmd>lua require('dap').step_over()<cr> => DAP: step over
      n => <cmd>lua vim.lsp.buf.definition()<cr> => Go to definition
      n => <cmd>lua vim.diagnostic.jump({count=-1})<cr> => Previous diagnostic
      n => <cmd>lua a.b() c.d()<cr> => `a.b() c.d()`
      """)
  void putsAnActionIntoWordsOnlyIfItUnderstandsAllOfIt(String mode, String action, String words) {
    ObjectNode entry = Json.object().put("mode", mode).put("key", "Q").put("action", action);
    assertThat(box.pipe("[" + entry + "]", "render", "-", "--format", "markdown").out())
        .contains("| `Q` | " + words + " |");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
      [d=Previous error;]d=Next error => ] d / [ d=Next/previous error
      <C-l>=Go right;<C-h>=Go left;<C-k>=Go up;<C-j>=Go down => Ctrl-h/j/k/l=Go left/down/up/right
      <M-1>=Tab 1;<M-2>=Tab 2;<M-3>=Tab 3 => Alt-1…3=Tab 1…3
      <S-Tab>=Prev tab;<Tab>=Next tab => Tab/Shift-Tab=Next/prev tab
      <S-Tab>=Next tab;<Tab>=Prev tab => Shift-Tab=Next tab;Tab=Prev tab
      1=Tab 1;2=Tab 2;4=Tab 4 => 1=Tab 1;2=Tab 2;4=Tab 4
      1=Tab 2;2=Tab 3;3=Tab 4 => 1=Tab 2;2=Tab 3;3=Tab 4
      h=Go right;l=Go left => h=Go right;l=Go left
      <C-n>=Next tab;p=Previous tab => Ctrl-n=Next tab;p=Previous tab
      n=Next tab;p=Previous buffer => n=Next tab;p=Previous buffer
      """)
  void foldsOnlyWhereKeysAndLabelsBothFollowThePattern(String given, String expected) {
    StringBuilder entries = new StringBuilder();
    for (String entry : given.split(";", 0)) {
      entries.append("(map \"").append(entry.replace("=", "\" \"")).append("\") ");
    }
    write("{ keymaps = [ " + entries + "]; }");
    assertThat(rows("config.nix")).containsExactlyInAnyOrder(expected.split(";", 0));
  }

  @Test
  void leavesOutWhatIsNoRowAndReadsBackFromAnExport() {
    write(
        """
        {
          plugins.lz-n.enable = true;
          plugins.neogit = { enable = true; lazyLoad.settings.keys = [ "Zg" ]; };
          keymaps = [
            (map "Zg" "Git") (map "Zi" "which_key_ignore") (map "Zh" "Hidden") (map "Zf" "")
            (map "Zn" "Next tab") (map "Zp" "Previous tab")
            { key = "Z"; action = "<Nop>"; options.desc = "+more"; }
          ];
          plugins.which-key = {
            enable = true;
            settings.spec = [ { __unkeyed-1 = "Zh"; hidden = true; } { __unkeyed-1 = "Zf"; desc = "Find"; } ];
          };
        }""");
    assertThat(rows("config.nix"))
        .containsExactlyInAnyOrder("Z f=Find", "Z g=Git", "Z n/p=Next/previous tab");
    box.write("export.json", box.run("export", "config.nix").out());
    assertThat(rows("export.json")).isEqualTo(rows("config.nix"));
  }

  @Test
  void showsTheWinnerOfADuplicateAndWhereAKeyMeansSomethingElse() {
    write(
        """
        {
          keymaps = [ (map "Q" "Loses") (map "Q" "Wins") (map "K" "Manual") ];
          plugins.lsp = { enable = true; keymaps.lspBuf.K = "hover"; };
        }""");
    assertThat(rows("config.nix"))
        .containsExactlyInAnyOrder("Q=Wins", "K=Manual", "K=Hover (with LSP)");
  }

  @Test
  void takesLabelsFromWhichKeyInLua() {
    write(
        """
        {
          keymaps = [ (map "Q" "") (map "H" "Hidden") (map "L" "") ];
          extraConfigLua = ''
            require("which-key").add({ { "Q", desc = "Leave" }, { "H", hidden = true } })
            require("which-key").register({ L = "Last" })
          '';
        }""");
    assertThat(rows("config.nix")).containsExactlyInAnyOrder("Q=Leave", "L=Last");
  }

  @Test
  void saysWhatAModulesBareVerbIsAbout() {
    box.write(
        "config.nix", "{ vim.terminal.toggleterm = { enable = true; mappings.open = \"Q\"; }; }");
    assertThat(rows("config.nix")).containsExactly("Q=Open terminal");
  }

  @Test
  void keepsTheRowsOfWrittenSections() {
    box.write(
        "own.json",
        """
        {"Mine": [{"mode": "n", "key": "Zp", "action": "gT"},
                  {"mode": "n", "key": "Zn", "action": "gt"},
                  {"mode": "n", "key": "Q", "action": "<Nop>"}]}""");
    assertThat(rows("own.json"))
        .containsExactly("Z p=Previous tab", "Z n=Next tab", "Q=`(disabled)`");
  }

  private void write(String module) {
    box.write(
        "config.nix",
        "let map = key: desc: { inherit key; mode = \"n\"; action = \"g?\"; options = { inherit desc; }; }; in "
            + module);
  }

  private List<String> rows(String file) {
    return box.run("render", file, "--format", "markdown")
        .out()
        .lines()
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.split(" ?\\| ?", -1))
        .map(cells -> cells[1].replace("`", "") + "=" + cells[2])
        .toList();
  }
}
