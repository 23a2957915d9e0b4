package dev.keymapcard.lsp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.lsp.protocol.Client;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.system.Daemons;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.testing.Sandbox;
import dev.keymapcard.text.SourceText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.ApplyWorkspaceEditResponse;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsCapabilities;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowDocumentParams;
import org.eclipse.lsp4j.ShowDocumentResult;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WindowClientCapabilities;
import org.eclipse.lsp4j.WindowShowMessageRequestCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageServer;

/** An editor that speaks the real protocol to a server, in this process or in another. */
public final class TestEditor implements Client, AutoCloseable {
  public static final String CURSOR = "‸";

  public final LanguageServer server;
  public final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  final List<String> messages = new CopyOnWriteArrayList<>();
  private final Sandbox box;
  private final OutputStream toServer;
  private String uri = "";
  private String text = "";
  private int version;
  private final Queue<String> answers = new ConcurrentLinkedQueue<>();
  final List<String> prompts = new CopyOnWriteArrayList<>();
  volatile List<String> choices = List.of();
  volatile Range selection;
  private volatile WorkspaceEdit applied;
  private Position cursor = new Position(0, 0);

  public TestEditor(
      Sandbox box, InputStream fromServer, OutputStream toServer, Map<String, Object> options) {
    this(box, fromServer, toServer, options, unchanged -> {});
  }

  private TestEditor(
      Sandbox box,
      InputStream fromServer,
      OutputStream toServer,
      Map<String, Object> options,
      Consumer<ClientCapabilities> adjust) {
    this.box = box;
    this.toServer = toServer;
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            new BufferedInputStream(fromServer),
            toServer,
            Executors.newCachedThreadPool(work -> DeepStack.thread("editor", work)),
            UnaryOperator.identity());
    Future<Void> unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams params = new InitializeParams();
    params.setWorkspaceFolders(
        List.of(new WorkspaceFolder(box.path("").toUri().toString(), "test")));
    params.setCapabilities(
        new ClientCapabilities(null, new TextDocumentClientCapabilities(), null));
    params
        .getCapabilities()
        .getTextDocument()
        .setDocumentSymbol(new DocumentSymbolCapabilities(null, false, true));
    params.getCapabilities().setWindow(new WindowClientCapabilities());
    params.getCapabilities().getWindow().setShowMessage(new WindowShowMessageRequestCapabilities());
    params.getCapabilities().setWorkspace(new WorkspaceClientCapabilities());
    params.getCapabilities().getWorkspace().setApplyEdit(true);
    TextDocumentClientCapabilities documents = params.getCapabilities().getTextDocument();
    documents.setHover(new HoverCapabilities(List.of("markdown"), false));
    documents.setPublishDiagnostics(new PublishDiagnosticsCapabilities(true));
    params
        .getCapabilities()
        .getTextDocument()
        .setCodeAction(
            new CodeActionCapabilities(
                new CodeActionLiteralSupportCapabilities(new CodeActionKindCapabilities(List.of())),
                false));
    params.getCapabilities().setExperimental(Map.of("keymapCardInput", true));
    adjust.accept(params.getCapabilities());
    params.setInitializationOptions(options);
    await(server.initialize(params));
    server.initialized(new InitializedParams());
  }

  static TestEditor inProcess(Sandbox box, Map<String, Object> options) throws IOException {
    return inProcess(box, Map.of(), options);
  }

  static TestEditor inProcess(Sandbox box, Map<String, Path> inputs, Map<String, Object> options)
      throws IOException {
    return inProcess(box, inputs, options, unchanged -> {});
  }

  static TestEditor inProcess(
      Sandbox box,
      Map<String, Path> inputs,
      Map<String, Object> options,
      Consumer<ClientCapabilities> adjust)
      throws IOException {
    Pipe requests = Pipe.open();
    Pipe replies = Pipe.open();
    Daemons.start(
        "server",
        () ->
            Server.serve(
                Channels.newInputStream(requests.source()),
                Channels.newOutputStream(replies.sink()),
                box.environment(),
                inputs,
                System.err::println));
    return new TestEditor(
        box,
        Channels.newInputStream(replies.source()),
        Channels.newOutputStream(requests.sink()),
        options,
        adjust);
  }

  public static <T> T await(CompletableFuture<T> reply) {
    return reply.orTimeout(60, TimeUnit.SECONDS).join();
  }

  static JsonNode tree(Object reply) {
    return Wire.toTree(
        new org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler(Map.of())
            .getGson()
            .toJsonTree(reply));
  }

  /** Opens a buffer, which need not be on disk. */
  public TestEditor open(String name, String marked) {
    uri = box.path(name).toUri().toString();
    take(marked);
    server
        .getTextDocumentService()
        .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "nix", ++version, text)));
    return this;
  }

  /** Replaces the buffer's text, sending only the part that changed. */
  public TestEditor type(String marked) {
    SourceText before = new SourceText("", null, text);
    take(marked);
    int start = Math.max(0, Arrays.mismatch(before.content().toCharArray(), text.toCharArray()));
    start -= start > 0 && text.charAt(start - 1) == '\r' ? 1 : 0;
    server
        .getTextDocumentService()
        .didChange(
            new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(uri, ++version),
                List.of(
                    new TextDocumentContentChangeEvent(
                        Wire.range(before.span(start, before.content().length())),
                        text.substring(start)))));
    return this;
  }

  private void take(String marked) {
    text = marked.replace(CURSOR, "");
    cursor = Wire.position(new SourceText("", null, text), Math.max(0, marked.indexOf(CURSOR)));
  }

  TextDocumentIdentifier document() {
    return new TextDocumentIdentifier(uri);
  }

  Position cursor() {
    return cursor;
  }

  public String hover() {
    Hover hover = await(server.getTextDocumentService().hover(new HoverParams(document(), cursor)));
    return hover == null ? "" : hover.getContents().getRight().getValue();
  }

  /** The diagnostics for the buffer as it is now. */
  public List<Diagnostic> diagnostics() {
    while (true) {
      PublishDiagnosticsParams next = nextPublished();
      if (next.getUri().equals(uri) && Objects.equals(next.getVersion(), version)) {
        return next.getDiagnostics();
      }
    }
  }

  PublishDiagnosticsParams nextPublished() {
    try {
      return requireNonNull(published.poll(60, TimeUnit.SECONDS), "no diagnostics came");
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  List<Either<Command, CodeAction>> menu() {
    return await(
        server
            .getTextDocumentService()
            .codeAction(
                new CodeActionParams(
                    document(), new Range(cursor, cursor), new CodeActionContext(List.of()))));
  }

  List<CodeAction> actions() {
    return menu().stream().map(Either::getRight).toList();
  }

  /** The buffer's text after the action whose title starts so, given these answers. */
  String afterAction(String title, String... replies) {
    List<CodeAction> actions = actions();
    assertThat(actions).map(CodeAction::getTitle).anyMatch(offered -> offered.startsWith(title));
    return after(
        actions.stream()
            .filter(action -> action.getTitle().startsWith(title))
            .findFirst()
            .orElseThrow(),
        replies);
  }

  /**
   * Of a choice, the first name that starts with the reply is taken. With none left, it declines.
   */
  String after(Command command, String... replies) {
    answers.clear();
    answers.addAll(List.of(replies));
    applied = null;
    await(
        server
            .getWorkspaceService()
            .executeCommand(
                new ExecuteCommandParams(command.getCommand(), command.getArguments())));
    return applied == null ? text : after(applied);
  }

  String after(CodeAction action, String... replies) {
    return action.getEdit() == null ? after(action.getCommand(), replies) : after(action.getEdit());
  }

  private String after(WorkspaceEdit change) {
    SourceText source = new SourceText("", Path.of("buffer"), text);
    return Edit.apply(
            change.getChanges().get(uri).stream()
                .map(edit -> new Edit(Wire.span(source, edit.getRange()), edit.getNewText()))
                .toList())
        .get(Path.of("buffer"));
  }

  String textOf(Range range) {
    return Wire.span(new SourceText("", null, text), range).text();
  }

  public JsonNode command(String name, Map<String, Object> arguments) {
    return TestEditor.tree(
        await(
            server
                .getWorkspaceService()
                .executeCommand(
                    new ExecuteCommandParams("keymap-card." + name, List.of(arguments)))));
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams params) {
    published.add(params);
  }

  @Override
  public void showMessage(MessageParams params) {
    messages.add(params.getMessage());
  }

  @Override
  public void cardChanged(Map<String, Object> empty) {}

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void logMessage(MessageParams params) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams params) {
    String answer = answers.poll();
    choices = params.getActions().stream().map(MessageActionItem::getTitle).toList();
    return CompletableFuture.completedFuture(
        params.getActions().stream()
            .filter(item -> answer != null && item.getTitle().startsWith(answer))
            .findFirst()
            .orElse(null));
  }

  @Override
  public CompletableFuture<String> input(Map<String, String> question) {
    prompts.add(question.get("prompt") + question.get("default"));
    return CompletableFuture.completedFuture(answers.poll());
  }

  @Override
  public CompletableFuture<ShowDocumentResult> showDocument(ShowDocumentParams params) {
    selection = params.getSelection();
    return CompletableFuture.completedFuture(new ShowDocumentResult(true));
  }

  @Override
  public CompletableFuture<ApplyWorkspaceEditResponse> applyEdit(ApplyWorkspaceEditParams params) {
    applied = params.getEdit();
    return CompletableFuture.completedFuture(new ApplyWorkspaceEditResponse(true));
  }

  @Override
  public void close() throws IOException {
    toServer.close();
  }
}
