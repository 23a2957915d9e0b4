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
      Write <C-a>       ¦ (bind "D" "n" "<Ctrl-a>" "x")                       ¦ (bind "D" "n" "<C-a>" "x")
      Write <C-\\>      ¦ (bind "D" "t" "<C-\\>" "x")                         ¦ (bind "D" "t" "<C-\\\\>" "x")
      End the command   ¦ (bind "D" "n" "a" ''<cmd>e ${"f"}'')                ¦ (bind "D" "n" "a" ''<cmd>e ${"f"}<cr>'')
      Mark the action   ¦ (bind "D" "n" "a" "vim.cmd.Ex")                     ¦ (bindLua "D" "n" "a" "vim.cmd.Ex")
      Mark the action   ¦ { mode = "n"; key = "a"; action = "vim.cmd.Ex"; }   ¦ { mode = "n"; key = "a"; action = "vim.cmd.Ex"; lua = true; }
      Map it in Visual  ¦ (bind "D" [ "n"  "v" ] "J" "x")                     ¦ (bind "D" [ "n"  "x" ] "J" "x")
      Write the mode    ¦ (bind "D" "ni" "a" "x")                             ¦ (bind "D" [ "n" "i" ] "a" "x")
      Put the call      ¦ bind "D" [ "n" ] "a" "x"                            ¦ (bind "D" [ "n" ] "a" "x")
      Rebind it         ¦ (bind "D" "n" "<Leader>w" "x")                      ¦ (bind "D" "n" "<Leader>W" "x")
      Remove this       ¦ (bind "D" "n" "<Leader>w" "x") # Why?               ¦ # Why?
      Accept unknown    ¦ (bind "D" "n" "<gt>" "x")                           ¦ # keymap-card: ignore unknown-key⏎      (bind "D" "n" "<gt>" "x")
      Hide it           ¦ (bind "D" "n" "a" "x")                              ¦ (bind "D" "n" "a" "x" // { hidden = true; })
      Show it           ¦ (bind "D" "n" "a" "x" // { hidden = true; })        ¦ (bind "D" "n" "a" "x")
      Show it           ¦ (bind "" "n" "a" "<cmd>echo \\"\\${a}\\"<cr>")      ¦ (bind "Echo \\"\\${a}\\"" "n" "a" "<cmd>echo \\"\\${a}\\"<cr>")
      Add a description ¦ { mode = "n"; key = "a"; action = ":w<CR>"; }       ¦ { mode = "n"; key = "a"; action = ":w<CR>"; desc = "W"; }
      """)
  void changesJustItsEntry(String title, String before, String after) {
    String edited = open(TestEditor.CURSOR + before).afterAction(title);
    assertThat(edited).isEqualTo(with(after.replace('⏎', '\n')));
    assertThat(editor.type(edited).diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void movingTakesTheCommentsAlong(String newline) {
    String entry = "# About it.\n      (bind \"D\" \"n\"‸\n        \"a\" \"x\") # More.";
    String edited =
        editor
            .open("keymaps.nix", with(entry).replace("\n", newline))
            .afterAction("Move it to the section \"Folds\"");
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
      Write the leader  ¦ globals.mapleader = "<‸Space>";                                          ¦ globals.mapleader = " ";
      Mark the action   ¦ keymaps = [ ‸{ key = "a"; action = "vim.cmd.Ex"; } ];                    ¦ keymaps = [ { key = "a"; action.__raw = "vim.cmd.Ex"; } ];
      Write remap       ¦ keymaps = [ ‸{ key = "a"; action = "b"; options.noremap = false; } ];    ¦ keymaps = [ { key = "a"; action = "b"; options.remap = true; } ];
      Add a description ¦ keymaps = [ ‸{ key = "a"; action = "b"; options = { expr = true; }; } ]; ¦ keymaps = [ { key = "a"; action = "b"; options = { expr = true; desc = "B"; }; } ];
      """)
  void writesNixvimsForms(String title, String before, String after) {
    String edited = editor.open("keymaps.nix", "{ " + before + " }").afterAction(title);
    assertThat(edited).isEqualTo("{ " + after + " }");
    assertThat(editor.type(edited).diagnostics()).isEmpty();
  }

  @Test
  void whatCannotBeDoneSafelyIsNotOffered() {
    editor.open(
        "keymaps.nix",
        "let mode = \"v\"; in { keymaps = [ ‸{ inherit mode; key = \"a\"; action = \"b\"; options.desc = \"A\"; } { inherit mode; key = \"<C-b>\"; action = \"b\"; } ]; }");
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
