package dev.keymapcard.lsp;

import dev.keymapcard.lsp.action.Dialogue;
import dev.keymapcard.lsp.command.Commands;
import dev.keymapcard.lsp.protocol.Capabilities;
import dev.keymapcard.lsp.protocol.Client;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.system.Daemons;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Resources;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SaveOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.JsonRpcException;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** The protocol's life cycle. */
public final class Server implements LanguageServer {
  private final Session session;
  private final CompletableFuture<Integer> exitStatus = new CompletableFuture<>();

  private Server(Session session) {
    this.session = session;
  }

  /** Serves until the editor says to exit, closes the input, or dies. Returns the exit status. */
  public static int serve(
      InputStream input,
      OutputStream output,
      Environment environment,
      Map<String, Path> overriddenInputs,
      Consumer<String> log) {
    // Setting up the protocol takes a while, in which the other core has nothing else to do.
    DeepStack.thread("preparation", () -> Preparation.run(environment)).start();
    logOneLineEach(log);
    Server server = new Server(new Session(environment, overriddenInputs, log));
    Launcher<Client> launcher =
        new Launcher.Builder<Client>()
            .setLocalService(server)
            .setRemoteInterface(Client.class)
            .setExceptionHandler(Refusals::of)
            .wrapMessages(Refusals::ofOptionalRequests)
            .setInput(new BufferedInputStream(input))
            .setOutput(new BufferedOutputStream(output))
            .setExecutorService(
                Executors.newSingleThreadExecutor(work -> DeepStack.thread("protocol", work)))
            .create();
    server.session.connect(launcher.getRemoteProxy());
    Future<Void> listening = launcher.startListening();
    Daemons.start(
        "end of input",
        () -> {
          try {
            listening.get();
          } catch (InterruptedException | ExecutionException e) {
            log.accept("cannot read from the editor: " + e.getMessage());
          }
          server.exit();
        });
    int status = server.exitStatus.join();
    server.session.close();
    return status;
  }

  /** LSP4J reports a malformed message with a stack trace. */
  private static void logOneLineEach(Consumer<String> log) {
    Logger root = Logger.getLogger("");
    Arrays.stream(root.getHandlers()).forEach(root::removeHandler);
    root.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            if (entry.getLevel().intValue() > java.util.logging.Level.WARNING.intValue()
                && !isClosedPipe(entry.getThrown())) {
              log.accept(String.valueOf(entry.getMessage()).lines().findFirst().orElse(""));
            }
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  /** An editor that has gone is no fault, and the end of the input follows. */
  private static boolean isClosedPipe(@Nullable Throwable fault) {
    return fault != null
        && (fault instanceof JsonRpcException
            ? fault.getCause() instanceof IOException
            : isClosedPipe(fault.getCause()));
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams params) {
    Capabilities editorCan = Capabilities.of(params.getCapabilities());

    session.initialize(rootOf(params), Wire.toTree(params.getInitializationOptions()), editorCan);
    if (params.getProcessId() != null) {
      ProcessHandle.of(params.getProcessId())
          .ifPresent(
              editor ->
                  Daemons.start(
                      "editor watch",
                      () -> {
                        while (editor.isAlive() && !exitStatus.isDone()) {
                          LockSupport.parkNanos(500_000_000);
                        }
                        exit();
                      }));
    }
    return CompletableFuture.completedFuture(
        new InitializeResult(
            capabilities(Capabilities.of(params.getCapabilities())),
            new ServerInfo("keymap-card", Resources.version())));
  }

  @SuppressWarnings("deprecation") // Neovim 0.7 may send only rootUri.
  private static Optional<Path> rootOf(InitializeParams params) {
    List<WorkspaceFolder> folders = params.getWorkspaceFolders();
    return Optional.ofNullable(
            folders == null || folders.isEmpty() ? params.getRootUri() : folders.get(0).getUri())
        .flatMap(Wire::pathOf);
  }

  private static ServerCapabilities capabilities(Capabilities editor) {
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Incremental);
    sync.setSave(new SaveOptions(false));
    ServerCapabilities capabilities = new ServerCapabilities();
    capabilities.setTextDocumentSync(sync);
    capabilities.setHoverProvider(true);
    capabilities.setCodeActionProvider(
        new CodeActionOptions(List.of(CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite)));
    capabilities.setInlayHintProvider(true);
    capabilities.setDocumentSymbolProvider(true);
    capabilities.setWorkspaceSymbolProvider(true);
    capabilities.setDefinitionProvider(true);
    capabilities.setReferencesProvider(true);
    capabilities.setRenameProvider(
        editor.prepareRename() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
    capabilities.setCompletionProvider(new CompletionOptions(false, List.of("<", ">", "\"")));
    capabilities.setExecuteCommandProvider(
        new ExecuteCommandOptions(
            Stream.concat(Commands.names().stream(), Dialogue.COMMANDS.stream()).toList()));
    return capabilities;
  }

  @Override
  @SuppressWarnings(
      "FutureReturnValueIgnored") // The disk is also polled, so a refusal changes nothing.
  public void initialized(InitializedParams params) {
    if (session.capabilities().watchesFiles()) {
      session
          .client()
          .registerCapability(
              new RegistrationParams(
                  List.of(
                      new Registration(
                          "keymap-card.files",
                          "workspace/didChangeWatchedFiles",
                          new DidChangeWatchedFilesRegistrationOptions(
                              List.of(
                                  new FileSystemWatcher(Either.forLeft("**/*.nix")),
                                  new FileSystemWatcher(Either.forLeft("**/*.{lua,vim}")),
                                  new FileSystemWatcher(
                                      Either.forLeft("**/" + Settings.FILE_NAME))))))));
    }
    session.refreshInBackground();
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    session.shutDown();
    return new CompletableFuture<Object>().completeAsync(() -> null, Runnable::run);
  }

  @Override
  public void exit() {
    exitStatus.complete(session.isShutDown() ? 0 : 1);
  }

  @Override
  public void setTrace(SetTraceParams params) {}

  @Override
  public TextDocumentService getTextDocumentService() {
    return new DocumentService(session);
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return new ProjectService(session);
  }
}
