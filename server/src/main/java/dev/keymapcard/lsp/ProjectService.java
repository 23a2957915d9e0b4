package dev.keymapcard.lsp;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.lsp.action.Dialogue;
import dev.keymapcard.lsp.command.Commands;
import dev.keymapcard.lsp.navigation.Symbols;
import dev.keymapcard.lsp.protocol.PrintedJson;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.workspace.Workspace;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWorkspaceFoldersParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.WorkspaceSymbol;
import org.eclipse.lsp4j.WorkspaceSymbolParams;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.WorkspaceService;

/** Routes the requests about the whole workspace. */
final class ProjectService implements WorkspaceService {
  private final Session session;

  ProjectService(Session session) {
    this.session = session;
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams params) {
    JsonNode arguments =
        Wire.toTree(
            params.getArguments() == null || params.getArguments().isEmpty()
                ? null
                : params.getArguments().get(0));
    String name = params.getCommand();
    if (name != null && Dialogue.COMMANDS.contains(name)) {
      return new Dialogue(session::answer, session.client(), name, arguments)
          .start()
          .thenApply(done -> done);
    }
    Function<Workspace, Object> job =
        workspace -> new PrintedJson(Commands.run(name, arguments, workspace, session.client()));
    return Commands.readsEditorFirst(name, arguments)
        ? session.answerAfterReading(arguments.path("buffer").asInt(), job)
        : session.answer(job);
  }

  @Override
  public CompletableFuture<
          Either<List<? extends SymbolInformation>, List<? extends WorkspaceSymbol>>>
      symbol(WorkspaceSymbolParams params) {
    return session.answer(
        workspace -> Either.forRight(Symbols.matching(workspace, params.getQuery())));
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams params) {
    session.filesChanged();
  }

  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams params) {}

  @Override
  public void didChangeWorkspaceFolders(DidChangeWorkspaceFoldersParams params) {}
}
