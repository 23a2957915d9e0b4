package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.Test;

class FeaturesTest extends WithServer {
  @Test
  void hoverShowsTheRowBetweenItsNeighbours() {
    assertThat(
            open("(lib.mkIf true (bindLua \"😀 `New`\" [ \"n\" \"x\" ] \"<Leader>n\" \"vim.cmd.enew\"‸))")
                .hover())
        .isEqualTo(
            """
        ```text
          Files ────────────────────
          Leader w  Save
        ▶ Leader n  😀 `New`     n x
          Leader q  Quit
        ```
        Press `Space n` in Normal and Visual mode:
        ```lua
        vim.cmd.enew
        ```
        - **Options**: silent, noremap
        - **Guard**: `true`, which holds""");
  }

  @Test
  void hoverOnAHiddenEntryAMapASectionAndNothing() {
    assertThat(open("(bi‸nd \"\" \"n\" \"n\" \"nzz\")").hover())
        .startsWith("**Hidden from the card**: it has no description.");
    String tabs = "(map (n: bind \"Tab ${n}\" \"n\" \"g${n}\" \"${n}gt\") [ \"1\" \"2\" ])";
    assertThat(editor.type(with(tabs.replace("map", "m‸ap"))).hover())
        .contains("g 1  Tab 1", "g 2  Tab 2", "2 keymaps")
        .doesNotContain("Save");
    assertThat(editor.type(with(tabs.replace("\"2\"", "\"‸2\""))).hover()).contains("▶ g 2");
    assertThat(editor.type(with("").replace("01-Files", "01-‸Files")).hover())
        .contains("Files ─", "Save", "Quit")
        .doesNotContain("Toggle");
    assertThat(editor.type(with("").replace("let", "l‸et")).hover()).isEmpty();
  }

  @Test
  void diagnosticsStandOnTheFieldAtFaultAfterEmojiAndCrlf() {
    editor.open(
        "my dötfiles/keymaps.nix",
        with("(bind \"😀😀\" \"n\" \"<Space>w\" \"x\")").replace("\n", "\r\n"));
    assertThat(editor.diagnostics())
        .singleElement()
        .satisfies(
            duplicate -> {
              assertThat(editor.textOf(duplicate.getRange())).isEqualTo("\"<Space>w\"");
              assertThat(duplicate.getSeverity()).isEqualTo(DiagnosticSeverity.Warning);
              assertThat(
                      editor.textOf(
                          duplicate.getRelatedInformation().get(0).getLocation().getRange()))
                  .contains("Save");
            });
    assertThat(editor.type(with("").replace("\n", "\r\n")).diagnostics()).isEmpty();
  }

  @Test
  void anUnrelatedFileGetsNothing() {
    assertThat(editor.open("package.nix", "{ broken = ‸; ").hover()).isEmpty();
    assertThat(editor.actions()).isEmpty();
    open("");
    assertThat(editor.nextPublished().getUri()).endsWith("keymaps.nix");
  }

  @Test
  void aFileIsReadWithItsWholeConfigAndFollowsTheDisk() {
    String root =
        """
        { imports = [ ./git.nix ];
          _module.args.km = key: { inherit key; action = "x"; options.desc = "DESC"; }; }""";
    box.write("default.nix", root.replace("DESC", "First")).write("git.nix", "{ }");
    assertThat(editor.open("git.nix", "{ km, ... }: { keymaps = [ (km‸ \"a\") ]; }").hover())
        .contains("First");
    box.write("default.nix", root.replace("DESC", "Changed on disk"));
    assertThat(editor.hover()).contains("Changed on disk");
  }

  @Test
  void rapidEditsPublishNothingStale() {
    open("");
    for (int i = 2; i <= 501; i++) {
      editor.type(with("(bind \"D\" \"n\" \"<Bad" + i + ">\" \"x\")"));
    }
    for (int version = 0; version < 501; ) {
      PublishDiagnosticsParams next = editor.nextPublished();
      assertThat(next.getVersion()).isGreaterThan(version);
      version = next.getVersion();
      assertThat(next.getDiagnostics().toString())
          .contains(version == 1 ? "[]" : "<Bad" + version + ">");
    }
  }

  @Test
  void aCancelledRequestAndARunawayConfigLeaveTheServerWorking() {
    open(
        "(let f = n: f (n + 1) ++ f n; in f‸ 0) (let g = n: if n == 0 then 0 else g (n - 1) + g (n - 1); in g 99)");
    CompletableFuture<Hover> hover =
        editor
            .server
            .getTextDocumentService()
            .hover(new HoverParams(editor.document(), editor.cursor()));
    hover.cancel(true);
    assertThat(editor.diagnostics().toString()).contains("the limit of");
    assertThat(editor.type(with("(bind \"Fine\" \"n\" \"‸a\" \"b\")")).hover()).contains("Fine");
  }

  @Test
  void typingTheExampleOneCharacterAtATimeNeverThrows() throws IOException {
    String example = Files.readString(Tools.ROOT.resolve("examples/nvf/keymaps.nix"));
    int sections = example.indexOf("    \"01-Files\"");
    String tail = example.substring(example.indexOf("  };\nin"));
    editor.open("keymaps.nix", "");
    for (int length = 1; length <= example.length(); length++) {
      // Once straight through; and the first sections again between the rest, where they are
      // evaluated.
      editor.type(example.substring(0, length) + TestEditor.CURSOR).hover();
      if (length > sections && length < sections + 600) {
        editor.type(example.substring(0, length) + TestEditor.CURSOR + "\n" + tail).hover();
        assertThat(completions()).doesNotContainNull();
        assertThat(length % 20 == 0 ? editor.actions() : List.of()).doesNotContainNull();
      }
    }
    assertThat(editor.diagnostics()).isEmpty();
  }

  private List<String> completions() {
    Either<List<CompletionItem>, CompletionList> reply =
        TestEditor.await(
            editor
                .server
                .getTextDocumentService()
                .completion(new CompletionParams(editor.document(), editor.cursor())));
    return (reply.isLeft() ? reply.getLeft() : reply.getRight().getItems())
        .stream().map(CompletionItem::getLabel).toList();
  }

  @Test
  void completesModesKeyNamesAndFreeKeysInAHalfTypedEntry() {
    open("(bind \"D\" [ \"n\" \"‸");
    assertThat(completions()).contains("n", "x", "t");
    editor.type(with("(bind \"D\" [ \"n\" ] \"<Lea‸"));
    assertThat(completions()).containsExactly("<Leader>");
    editor.type(with("{ mode = \"n\"; key = \"<Leader>‸"));
    assertThat(completions())
        .contains("<Leader>a", "<Leader>W")
        .doesNotContain("<Leader>w", "<Leader>z");
    editor.type(with("(bind \"‸"));
    assertThat(completions()).isEmpty();
  }

  @Test
  void hintsAndSymbols() {
    open("(map (n: bind \"Tab ${n}\" \"n\" \"g${n}\" \"gt\") [ \"1\" ])");
    TextDocumentService documents = editor.server.getTextDocumentService();
    assertThat(
            TestEditor.await(
                documents.inlayHint(
                    new InlayHintParams(
                        editor.document(), new Range(new Position(0, 0), new Position(99, 0))))))
        .singleElement()
        .satisfies(hint -> assertThat(hint.getLabel().getLeft()).isEqualTo("‹card: g 1 · Tab 1›"));
    assertThat(
            TestEditor.await(documents.documentSymbol(new DocumentSymbolParams(editor.document()))))
        .map(Either::getRight)
        .map(
            section ->
                section.getName()
                    + section.getChildren().stream().map(DocumentSymbol::getName).toList())
        .containsExactly(
            "Files[<Leader>w Save, g1 Tab 1, <Leader>q Quit]", "Folds[<Leader>z Toggle]");
    assertThat(
            TestEditor.tree(
                    TestEditor.await(
                        editor
                            .server
                            .getWorkspaceService()
                            .symbol(new WorkspaceSymbolParams("togg"))))
                .findValuesAsText("name"))
        .containsExactly("<Leader>z Toggle");
  }

  @Test
  void commandsReturnTheCardAndTheFindingsAndWriteAFile() {
    open("(bind \"Écrire\" \"i\" \"<gt>\" \"x\")");
    JsonNode card = editor.command("card", Map.of("width", 60, "filter", "écr"));
    JsonNode row = card.at("/rows/0");
    assertThat(card.get("lines").get(row.get("line").asInt()).asText()).contains("Écrire");
    assertThat(
            row.at("/sources/0/line").asInt()
                + " "
                + card.get("shown").asInt()
                + "/"
                + card.get("total").asInt())
        .isEqualTo("9 1/4");
    assertThat(card.get("highlights").findValuesAsText("group"))
        .contains("KeymapCardKeys", "KeymapCardSection");
    assertThat(editor.command("findings", Map.of()).findValuesAsText("code"))
        .containsExactly("unknown-key");
    editor.command("write", Map.of("file", "card.txt"));
    assertThat(box.read("card.txt")).contains("Écrire");
    assertThatThrownBy(() -> editor.command("findings", Map.of("kind", "drift")))
        .hasMessageContaining("no address of a Neovim");
  }
}
