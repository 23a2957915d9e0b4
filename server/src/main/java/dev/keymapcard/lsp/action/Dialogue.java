package dev.keymapcard.lsp.action;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.edit.Change;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Offer;
import dev.keymapcard.edit.Question;
import dev.keymapcard.lsp.protocol.Capabilities;
import dev.keymapcard.lsp.protocol.Client;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Span;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;

/**
 * Carries out an action that came as a command: asks what it needs, and sends its edit. The worker
 * is free while the user thinks, so the action is made anew for each answer.
 */
public final class Dialogue {
  public static final List<String> COMMANDS = List.of(CodeActions.COMMAND, DefaultActions.COMMAND);

  /** Runs a job on the buffers as they are now. */
  public interface Worker {
    <T> CompletableFuture<T> run(Function<Workspace, T> job);
  }

  private final Worker worker;
  private final Client client;
  private final String command;
  private final JsonNode argument;

  public Dialogue(Worker worker, Client client, String command, JsonNode argument) {
    this.worker = worker;
    this.client = client;
    this.command = command;
    this.argument = argument;
  }

  static boolean canChoose(Capabilities editor) {
    return editor.applyEdit() && (editor.showMessageRequest() || editor.keymapCardInput());
  }

  /** The result is whether the action was carried out. */
  public CompletableFuture<Boolean> start() {
    return continueAfter(List.of());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The inner future is composed at once.
  private CompletableFuture<Boolean> continueAfter(List<String> answers) {
    return worker.run(workspace -> takeStep(workspace, answers)).thenCompose(Function.identity());
  }

  private CompletableFuture<Boolean> takeStep(Workspace workspace, List<String> answers) {
    OpenFile file =
        workspace
            .open(argument.path("uri").asText())
            .orElseThrow(() -> new Failure("that file is not open"));
    Offer offer =
        command.equals(CodeActions.COMMAND)
            ? CodeActions.find(file, argument)
            : DefaultActions.find(file, argument);
    for (String answer : answers) {
      if (!(offer instanceof Question question)) {
        throw new Failure("the config has changed since that was asked; ask for the action again");
      }
      offer = question.answer(answer);
    }
    Capabilities editor = workspace.capabilities();
    if (offer instanceof Change change) {
      return apply(workspace, change.title(), change.edits());
    }
    if (offer instanceof Question.Text text && !editor.keymapCardInput()) {
      return leaveBlank(workspace, text);
    }
    return ask((Question) offer, editor)
        .thenCompose(
            answer ->
                answer.isBlank()
                    ? CompletableFuture.completedFuture(false)
                    : continueAfter(Stream.concat(answers.stream(), Stream.of(answer)).toList()));
  }

  /** The answer is empty if the user declines. */
  private CompletableFuture<String> ask(Question question, Capabilities editor) {
    if (question instanceof Question.Text text) {
      return input(text.prompt(), text.initial());
    }
    List<String> names = ((Question.Choice) question).names();
    if (editor.keymapCardInput() && !editor.showMessageRequest()) {
      return input(question.prompt() + " (" + String.join(", ", names) + ")", "");
    }
    ShowMessageRequestParams request =
        new ShowMessageRequestParams(names.stream().map(MessageActionItem::new).toList());
    request.setType(MessageType.Info);
    request.setMessage(question.prompt());
    return client
        .showMessageRequest(request)
        .thenApply(item -> item == null ? "" : item.getTitle());
  }

  private CompletableFuture<String> input(String prompt, String initial) {
    return client
        .input(Map.of("prompt", prompt + ": ", "default", initial))
        .thenApply(answer -> answer == null ? "" : answer);
  }

  private CompletableFuture<Boolean> leaveBlank(Workspace workspace, Question.Text question) {
    Span cursor = question.blank().cursor();
    ShowDocumentParams place =
        new ShowDocumentParams(workspace.documents().uriOf(cursor.source().path().orElseThrow()));
    place.setSelection(Wire.range(cursor));
    place.setTakeFocus(true);
    boolean shows = workspace.capabilities().showDocument();
    return apply(workspace, question.title(), question.blank().edits())
        .thenCompose(
            applied ->
                applied && shows
                    ? client.showDocument(place).thenApply(unused -> true)
                    : CompletableFuture.completedFuture(applied));
  }

  private CompletableFuture<Boolean> apply(Workspace workspace, String title, List<Edit> edits) {
    return edits.isEmpty()
        ? CompletableFuture.completedFuture(true)
        : client
            .applyEdit(new ApplyWorkspaceEditParams(workspace.editOf(edits), title))
            .thenApply(ApplyWorkspaceEditResponse::isApplied);
  }
}
