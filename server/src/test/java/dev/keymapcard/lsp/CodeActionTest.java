package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each action is applied, and the result is compared as text and evaluated again. */
class CodeActionTest extends WithServer {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      Write <C-a>       ¦ (bind "D" "n" "<Ctrl-a>" "x") \
                        ¦ (bind "D" "n" "<C-a>" "x")
      Write <C-\\>      ¦ (bind "D" "t" "<C-\\>" "x") \
                        ¦ (bind "D" "t" "<C-\\\\>" "x")
      End the command   ¦ (bind "D" "n" "a" ''<cmd>e ${"f"}'') \
                        ¦ (bind "D" "n" "a" ''<cmd>e ${"f"}<cr>'')
      Mark the action   ¦ (bind "D" "n" "a" "vim.cmd.Ex") \
                        ¦ (bindLua "D" "n" "a" "vim.cmd.Ex")
      Mark the action   ¦ { mode = "n"; key = "a"; action = "vim.cmd.Ex"; } \
                        ¦ { mode = "n"; key = "a"; action = "vim.cmd.Ex"; lua = true; }
      Mark the action   ¦ (bind "D" "n" "a" "vim.cmd('w')") \
                        ¦ (bindLua "D" "n" "a" "function() vim.cmd('w') end")
      Mark the action   ¦ (bind "D" "n" "a" "require('x').y") \
                        ¦ (bindLua "D" "n" "a" "function() require('x').y() end")
      Mark the action   ¦ (bind "D" "n" "a" ''vim.g.a = ${"1"}'') \
                        ¦ (bindLua "D" "n" "a" ''function() vim.g.a = ${"1"} end'')
      Remove this       ¦ (bind "D" [ "x" "n" ] "<Leader>w" "x") \
                        ¦ (bind "D" [ "x" ] "<Leader>w" "x")
      Remove this       ¦ (bind "D" "n" /* Why? */ "<Leader>w" "x") \
                        ¦ /* Why? */
      Map it in Visual  ¦ (bind "D" [ "n"  "v" ] "J" "x") \
                        ¦ (bind "D" [ "n"  "x" ] "J" "x")
      Write the mode    ¦ (bind "D" "ni" "a" "x") \
                        ¦ (bind "D" [ "n" "i" ] "a" "x")
      Put the call      ¦ bind "D" [ "n" ] "a" "x" \
                        ¦ (bind "D" [ "n" ] "a" "x")
      Rebind it         ¦ (bind "D" "n" "<Leader>w" "x") \
                        ¦ (bind "D" "n" "<Leader>W" "x")
      Remove this       ¦ (bind "D" "n" "<Leader>w" "x") # Why? \
                        ¦ # Why?
      Accept unknown    ¦ (bind "D" "n" "<gt>" "x") \
                        ¦ # keymap-card: ignore unknown-key⏎      (bind "D" "n" "<gt>" "x")
      Hide it           ¦ (bind "D" "n" "a" "x") \
                        ¦ (bind "D" "n" "a" "x" // { hidden = true; })
      Show it           ¦ (bind "D" "n" "a" "x" // { hidden = true; }) \
                        ¦ (bind "D" "n" "a" "x")
      Show it on the    ¦ (bind "" "n" "a" "<cmd>echo \\"\\${a}\\"<cr>") \
                        ¦ (bind "Say \\"\\${a}\\"" "n" "a" "<cmd>echo \\"\\${a}\\"<cr>")
      Add a description ¦ { mode = "n"; key = "a"; action = ":w<CR>"; } \
                        ¦ { mode = "n"; key = "a"; action = ":w<CR>"; desc = "Say \\"\\${a}\\""; }
      """)
  void changesJustItsEntry(String title, String before, String after) {
    String edited =
        open(TestEditor.CURSOR + before)
            .afterAction(title, title.startsWith("Rebind") ? "<Leader>W" : "Say \"${a}\"");
    assertThat(edited).isEqualTo(with(after.replace('⏎', '\n')));
    assertThat(editor.type(edited).diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void movingTakesTheCommentsAlong(String newline) {
    String entry =
        """
        # About it.
              (bind "D" "n"‸
                "a" "x") # More.""";
    String edited =
        editor
            .open("keymaps.nix", with(entry).replace("\n", newline))
            .afterAction("Move to a section…", "Folds");
    assertThat(edited)
        .isEqualTo(
            with("")
                .replace("      \n", "")
                .replace("\"za\")", "\"za\")\n      " + entry.replace("‸", ""))
                .replace("\n", newline));
    assertThat(
            box.write("keymaps.nix", edited)
                .run("export")
                .json()
                .get("02-Folds")
                .findValuesAsText("key"))
        .containsExactly("<Leader>z", "a");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      Write the leader  ¦ globals.mapleader = "<‸Space>"; \
                        ¦ globals.mapleader = " ";
      Mark the action   ¦ keymaps = [ ‸{ key = "a"; action = "vim.cmd.Ex"; } ]; \
                        ¦ keymaps = [ { key = "a"; action.__raw = "vim.cmd.Ex"; } ];
      Map it in Visual  ¦ keymaps = let mode = "v"; in [ ‸{ inherit mode; key = "a"; action = "b"; } ]; \
                        ¦ keymaps = let mode = "v"; in [ { mode = "x"; key = "a"; action = "b"; } ];
      Write remap       ¦ keymaps = [ ‸{ key = "a"; action = "b"; options.noremap = false; } ]; \
                        ¦ keymaps = [ { key = "a"; action = "b"; options.remap = true; } ];
      Add a description ¦ keymaps = [ ‸{ key = "a"; action = "b"; options = { nowait = true; }; } ]; \
                        ¦ keymaps = [ { key = "a"; action = "b"; options = { nowait = true; desc = "B"; }; } ];
      """)
  void writesNixvimsForms(String title, String before, String after) {
    String edited = editor.open("keymaps.nix", "{ " + before + " }").afterAction(title, "B");
    assertThat(edited).isEqualTo("{ " + after + " }");
    assertThat(editor.type(edited).diagnostics()).isEmpty();
  }

  @Test
  void aDuplicateKeepsTheModesThatDoNotClash() {
    String config =
        """
        { keymaps = [
          { mode = "v"; key = "gq"; action = "a"; }
          ‸{ mode = [ "n" "v" ]; key = "gq"; action = "b"; }
        ]; }
        """;
    assertThat(
            editor
                .open("keymaps.nix", config)
                .afterAction("Remove this duplicate from Visual and Select mode"))
        .isEqualTo(config.replace("‸", "").replace("\"n\" \"v\"", "\"n\""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      Mark   ¦ keymaps = [ ‸{ key = "a"; action = "require('x').y()<CR>"; } ];
      Mark   ¦ keymaps = [ ‸{ key = "a"; action = "function() x() end -- Why?"; } ];
      Mark   ¦ keymaps = [ ‸{ key = "a"; action = "vim.o.wrap"; } ];
      Write  ¦ keymaps = [ { key = "<C-a>"; action = "a"; } ‸{ key = "<Ctrl-a>"; action = "b"; } ];
      Write  ¦ keymaps = let k = "a"; in [ ‸{ key = "<Ctrl-${k}>"; action = "b"; } ];
      Write  ¦ imports = let k = "<‸Space>"; in [ { globals.mapleader = k; globals.other = k; } ];
      Add    ¦ keymaps = let m = key: { inherit key; action = "b"; options.unique = true; }; in [ ‸(m "a") ];
      Accept ¦ extraConfigLua = ''⏎''; keymaps = [ ‸{ key = "<gt>"; action = "b"; } ];
      """)
  void whatWouldDoHarmIsNotOffered(String title, String body) {
    editor.open("keymaps.nix", "{ " + body.replace('⏎', '\n') + " }");
    assertThat(editor.actions())
        .map(CodeAction::getTitle)
        .isNotEmpty()
        .noneMatch(offered -> offered.startsWith(title));
  }

  @Test
  void aModeThatOthersShareIsLeftAlone() {
    editor.open(
        "keymaps.nix",
        """
        { keymaps = map (key: { mode = "v"; inherit key; action = "b"; options.desc = "A"; }) [ ‸"a" "<C-b>" ]; }
        """);
    assertThat(editor.actions())
        .map(CodeAction::getTitle)
        .containsExactly("Accept select-mode with a comment", "Preview it on the card");
    Command preview = editor.actions().get(1).getCommand();
    TestEditor.await(
        editor
            .server
            .getWorkspaceService()
            .executeCommand(
                new ExecuteCommandParams(preview.getCommand(), preview.getArguments())));
    assertThat(editor.messages).singleElement().asString().contains("a  A");
  }
}
