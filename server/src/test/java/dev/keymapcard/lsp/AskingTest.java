package dev.keymapcard.lsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.ShowDocumentCapabilities;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What code actions ask, and what they do in editors that cannot ask. */
class AskingTest extends WithServer {
  private static final String DUPLICATE = "‸(bind \"D\" \"n\" \"<Leader>w\" \"x\")";
  private static final String BARE = "‸{ mode = \"n\"; key = \"a\"; action = \":noh<CR>\"; }";

  private void restart(Consumer<ClientCapabilities> adjust) throws IOException {
    editor.close();
    editor = TestEditor.inProcess(box, Map.of(), Map.of(), adjust);
  }

  private static String unmarked(String entry) {
    return with(entry.replace(TestEditor.CURSOR, ""));
  }

  @Test
  void theMenuIsShortAndStartsWithThePreferredCure() {
    List<CodeAction> actions = open(DUPLICATE).actions();
    assertThat(actions)
        .map(CodeAction::getTitle)
        .containsExactly(
            "Rebind it…",
            "Remove this duplicate",
            "Accept duplicate with a comment",
            "Preview it on the card",
            "Move to a section…",
            "Hide it from the card");
    assertThat(actions)
        .filteredOn(action -> action.getIsPreferred() != null)
        .containsExactly(actions.get(0));
  }

  @Test
  void theRestOfALongMenuIsOneQuestionAway() {
    String entry = "‸{ mode = [ \"n\" \"v\" ]; key = \"<Leader>w\"; action = \"<Cmd>w\"; }";
    assertThat(open(entry).actions()).hasSize(7);
    assertThat(editor.afterAction("More actions…", "Move to a section…", "Folds"))
        .contains("\"za\")\n      " + entry.substring(1));
  }

  @Test
  void codeIsNotSuggestedAsADescription() {
    open(BARE.replace(":noh<CR>", "3jx$p")).afterAction("Add a description…");
    assertThat(editor.prompts).containsExactly("Description of a: ");
  }

  @Test
  void decliningChangesNothing() {
    assertThat(open(BARE).afterAction("Add a description…")).isEqualTo(unmarked(BARE));
    assertThat(editor.type(with(DUPLICATE)).afterAction("Rebind", ""))
        .isEqualTo(unmarked(DUPLICATE));
    assertThat(editor.prompts)
        .containsExactly(
            "Description of a: Clear search highlight", "New key for <Leader>w (D): <Leader>w");
  }

  @ParameterizedTest
  @CsvSource({
    "<leader>q, taken by <Leader>q (Quit) at keymaps.nix:10",
    "<Ctrl-a>, write <C-a>",
    "Leader f, as in the config"
  })
  void aKeyThatCannotBeUsedIsRefused(String key, String reason) {
    assertThatThrownBy(() -> open(DUPLICATE).afterAction("Rebind", key))
        .hasMessageContaining(reason);
  }

  @Test
  void anActionForAnOlderTextIsRefused() {
    CodeAction rebind = open(DUPLICATE).actions().get(0);
    editor.type(with(BARE + " " + DUPLICATE));
    assertThatThrownBy(() -> editor.after(rebind, "<Leader>W")).hasMessageContaining("has changed");
  }

  @Test
  void withoutAPromptTheCursorIsLeftInAnEmptyString() throws IOException {
    restart(
        can -> {
          can.setExperimental(null);
          can.getWindow().setShowDocument(new ShowDocumentCapabilities(true));
        });
    assertLeavesCursor(
        "Add a description", BARE, BARE.substring(1).replace("}", "desc = \"‸\"; }"));
    assertLeavesCursor("Rebind", DUPLICATE, "(bind \"D\" \"n\" \"‸\" \"x\")");
    assertLeavesCursor(
        "Show it", "‸(bind \"\" \"n\" \"a\" \"x\")", "(bind \"‸\" \"n\" \"a\" \"x\")");
    assertThat(editor.prompts).isEmpty();
  }

  private void assertLeavesCursor(String title, String before, String after) {
    assertThat(open(before).afterAction(title)).isEqualTo(unmarked(after));
    assertThat(editor.selection.getStart()).isEqualTo(editor.type(with(after)).cursor());
  }

  @Test
  void anEditorThatTakesNoRequestsGetsPlainEdits() throws IOException {
    restart(can -> can.getWorkspace().setApplyEdit(false));
    assertThat(open(BARE).afterAction("Add a description")).contains("desc = \"\";");
    assertThat(editor.afterAction("Move it to the section \"Folds\""))
        .contains("\"za\")\n      " + BARE.substring(1));
  }

  @Test
  void aSectionIsTypedWhereThereIsNoMenu() throws IOException {
    restart(can -> can.setWindow(null));
    assertThat(open(BARE).afterAction("Move to a", "folds"))
        .contains("\"za\")\n      " + BARE.substring(1));
    assertThatThrownBy(() -> editor.afterAction("Move to a", "Git"))
        .hasMessageContaining("not one of: Folds");
  }

  @Test
  void withoutActionLiteralsEveryActionIsACommand() throws IOException {
    restart(can -> can.getTextDocument().setCodeAction(null));
    List<Command> commands = open(DUPLICATE).menu().stream().map(Either::getLeft).toList();
    assertThat(commands).hasSize(6).doesNotContainNull();
    assertThat(editor.after(commands.get(0), "<Leader>W"))
        .isEqualTo(unmarked(DUPLICATE.replace(">w", ">W")));
    assertThat(editor.after(commands.get(1))).isEqualTo(with("").replace("      \n", ""));
  }
}
