package dev.keymapcard.lsp;

import dev.keymapcard.lsp.action.CodeActions;
import dev.keymapcard.lsp.completion.Completions;
import dev.keymapcard.lsp.hover.Hovers;
import dev.keymapcard.lsp.hover.InlayHints;
import dev.keymapcard.lsp.navigation.Definitions;
import dev.keymapcard.lsp.navigation.References;
import dev.keymapcard.lsp.navigation.Symbols;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.rename.Rename;
import dev.keymapcard.lsp.workspace.Documents;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Failure;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.InlayHintParams;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.services.TextDocumentService;

/** Routes the requests about one document to their features. */
final class DocumentService implements TextDocumentService {
  private final Session session;

  DocumentService(Session session) {
    this.session = session;
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    Wire.pathOf(item.getUri())
        .filter(path -> path.toString().endsWith(".nix") || ParsedFiles.isScript(path))
        .ifPresent(
            path ->
                session.edit(
                    all ->
                        all.with(
                            new Documents.Document(
                                item.getUri(), path, item.getVersion(), item.getText()))));
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    session
        .documents()
        .get(params.getTextDocument().getUri())
        .ifPresent(
            document ->
                session.edit(
                    all ->
                        all.with(
                            document.changed(
                                Objects.requireNonNullElse(
                                    params.getTextDocument().getVersion(), document.version() + 1),
                                params.getContentChanges()))));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    session.edit(all -> all.without(params.getTextDocument().getUri()));
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    if (session
        .documents()
        .get(params.getTextDocument().getUri())
        .filter(document -> document.mayGiveKeymaps() || document.text().contains("import"))
        .isPresent()) {
      session.filesChanged();
      session.refreshInBackground();
    }
  }

  @Override
  @SuppressWarnings("NullAway") // The protocol's "nothing" is null.
  public CompletableFuture<Hover> hover(HoverParams params) {
    return ask(
        params.getTextDocument(),
        null,
        file -> Hovers.at(file, Wire.offset(file.source(), params.getPosition())).orElse(null));
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams params) {
    return ask(params.getTextDocument(), List.of(), file -> CodeActions.at(file, params));
  }

  @Override
  public CompletableFuture<List<InlayHint>> inlayHint(InlayHintParams params) {
    return ask(
        params.getTextDocument(),
        List.of(),
        file -> InlayHints.within(file, Wire.span(file.source(), params.getRange())));
  }

  @Override
  public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
      DocumentSymbolParams params) {
    return ask(
        params.getTextDocument(),
        List.of(),
        session.capabilities().nestsSymbols() ? Symbols::nested : Symbols::flat);
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return ask(
        params.getTextDocument(),
        Either.forLeft(List.of()),
        file ->
            Either.forRight(
                new CompletionList(
                    true, Completions.at(file, Wire.offset(file.source(), params.getPosition())))));
  }

  @Override
  public CompletableFuture<
          Either<List<? extends org.eclipse.lsp4j.Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return ask(
        params.getTextDocument(),
        Either.forLeft(List.of()),
        file ->
            Either.forLeft(Definitions.at(file, Wire.offset(file.source(), params.getPosition()))));
  }

  @Override
  public CompletableFuture<List<? extends org.eclipse.lsp4j.Location>> references(
      ReferenceParams params) {
    return ask(
        params.getTextDocument(),
        List.of(),
        file ->
            References.at(
                file, Wire.offset(file.source(), params.getPosition()), params.getContext()));
  }

  @Override
  @SuppressWarnings("NullAway") // The protocol's "nothing" is null.
  public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>>
      prepareRename(PrepareRenameParams params) {
    return ask(
        params.getTextDocument(),
        null,
        file ->
            Rename.prepare(file, Wire.offset(file.source(), params.getPosition()))
                .map(Either3::<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>forSecond)
                .orElse(null));
  }

  /** Here a failure is the answer: it says why the rename is refused. */
  @Override
  @SuppressWarnings("NullAway") // The protocol's "nothing" is null.
  public CompletableFuture<WorkspaceEdit> rename(RenameParams params) {
    return session.answer(
        workspace ->
            workspace
                .open(params.getTextDocument().getUri())
                .flatMap(
                    file ->
                        Rename.at(
                            file,
                            Wire.offset(file.source(), params.getPosition()),
                            params.getNewName()))
                .map(workspace::editOf)
                .orElse(null));
  }

  /**
   * A config that cannot be read is complained of once, with the diagnostics, and not at each
   * request.
   */
  private <T> CompletableFuture<T> ask(
      TextDocumentIdentifier document, T nothing, Function<OpenFile, T> feature) {
    return session.answer(
        workspace -> {
          try {
            Optional<OpenFile> file = workspace.open(document.getUri());
            return file.isPresent() ? feature.apply(file.get()) : nothing;
          } catch (Failure unreadable) {
            return nothing;
          }
        });
  }
}
