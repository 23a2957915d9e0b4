package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the editor shows of a card that was arranged for the user. */
class RowsInEditorTest extends WithServer {
  private static final String PLAIN =
      """
      let bind = key: action: desc: { mode = "n"; inherit key action; options = { inherit desc; }; };
      in {
        plugins.which-key.enable = true;
        plugins.which-key.settings.spec = [
          { __unkeyed-1 = "<Leader>g"; group = "Git"; }
          { __unkeyed-1 = "<Leader>x"; hidden = true; }
        ];
        keymaps = [
          ENTRY
          (bind "<Leader>gs" "<Cmd>Git add %<CR>" "Stage")
          (bind "<Leader>gb" "<Cmd>Git blame<CR>" "Blame")
          (bind "<Leader>gl" "<Cmd>Git log<CR>" "Log")
          (bind "]b" "<Cmd>bnext<CR>" "Next buffer")
          (bind "<Leader>d" "<Cmd>bdelete<CR>" "Close buffer")
          (bind "<Leader>a" "<Cmd>buffer #<CR>" "Alternate buffer")
        ];
      }
      """;

  private TestEditor openPlain(String entry) {
    return editor.open("default.nix", PLAIN.replace("ENTRY", entry));
  }

  @Test
  void aFoldedRowIsShownAsItIsPrinted() {
    String hover = openPlain("(bi‸nd \"[b\" \"<Cmd>bprevious<CR>\" \"Previous buffer\")").hover();
    String row =
        hover.lines().filter(line -> line.startsWith("▶ ")).findFirst().orElseThrow().substring(2);
    assertThat(row).contains("]", "[").containsIgnoringCase("next").containsIgnoringCase("prev");
    box.write(
        "printed.nix",
        PLAIN.replace("ENTRY", "(bind \"[b\" \"<Cmd>bprevious<CR>\" \"Previous buffer\")"));
    assertThat(box.run("render", "printed.nix").out().replaceAll(" +", " "))
        .contains(row.replaceAll(" +", " "));
  }

  @Test
  void theHintOfAnEntryInAFoldedRowIsThatRow() {
    openPlain("{ mode = \"n\"; key = \"[b\"; action = \"<Cmd>bprevious<CR>\"; }");
    Range line = new Range(new Position(8, 0), new Position(9, 0));
    assertThat(
            TestEditor.await(
                editor
                    .server
                    .getTextDocumentService()
                    .inlayHint(new InlayHintParams(editor.document(), line))))
        .singleElement()
        .satisfies(hint -> assertThat(hint.getLabel().getLeft()).contains("]", "[", "buffer"));
  }

  @Test
  void aRenamedHeadingHasTheSharedPrefix() {
    box.write(".keymap-card.json", "{\"card\": {\"rename\": {\"Git\": \"VCS\"}}}");
    assertThat(openPlain("(bi‸nd \"<Leader>gd\" \"<Cmd>Git diff<CR>\" \"Diff\")").hover())
        .containsPattern("VCS\\s+Leader g")
        .containsPattern("▶ d +Diff");
  }

  @Test
  void aSectionOfTheUsersKeepsItsRowsUnderAnotherName() {
    box.write(".keymap-card.json", "{\"card\": {\"rename\": {\"Files\": \"Disk\"}}}");
    assertThat(open("(bi‸nd \"Nothing\" \"n\" \"Q\" \"<Nop>\")").hover())
        .containsSubsequence("Disk", "Leader w", "▶ Q", "Leader q");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "<Leader>h" "za" "Fold"        | `card.hideKeys` in `.keymap-card.json` hides it
      "<Leader>x" "za" "Fold"        | which-key is told to hide it
      "zq" "za" "which_key_ignore"   | which-key is told to hide it
      "Q" "<Nop>" ""                 | it is mapped to `<Nop>`
      "]b" "<Cmd>blast<CR>" "Last"   | a later keymap on the same keys replaces it
      """)
  void anEntryWithNoRowSaysWhy(String arguments, String reason) {
    box.write(".keymap-card.json", "{\"card\": {\"hideKeys\": [\"<leader>h\"]}}");
    assertThat(openPlain("(bi‸nd " + arguments + ")").hover())
        .startsWith("**Hidden from the card**: " + reason + ".");
  }

  @Test
  void aHiddenSectionIsNamedAsTheReason() {
    box.write(".keymap-card.json", "{\"card\": {\"hideSections\": [\"Files\"]}}");
    assertThat(open("(bi‸nd \"New\" \"n\" \"gn\" \"<Cmd>enew<CR>\")").hover())
        .contains("`card.hideSections`");
  }
}
