package dev.keymapcard.lsp;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.lsp.diagnostics.Publisher;
import dev.keymapcard.lsp.protocol.Capabilities;
import dev.keymapcard.lsp.protocol.Client;
import dev.keymapcard.lsp.workspace.Documents;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Display;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;

/** The state of one connection, and the worker on which all evaluation runs. */
final class Session {
  private static final long DISK_POLL_SECONDS = 2;

  private final ScheduledExecutorService worker =
      Executors.newSingleThreadScheduledExecutor(work -> DeepStack.thread("worker", work));
  private final AtomicBoolean publishPending = new AtomicBoolean();
  private final Consumer<String> log;
  private final Environment launchEnvironment;
  private final Map<String, Path> overriddenInputs;
  private volatile Documents documents = Documents.NONE;
  private volatile @Nullable Client client;
  private volatile @Nullable Workspace workspace;
  private volatile Capabilities capabilities = Capabilities.NONE;
  private volatile boolean shutDown;
  private final Publisher publisher = new Publisher();
  private String lastComplaint = "";

  Session(Environment environment, Map<String, Path> overriddenInputs, Consumer<String> log) {
    this.overriddenInputs = overriddenInputs;
    this.launchEnvironment = environment;
    this.log = log;
  }

  void connect(Client editor) {
    client = editor;
  }

  Client client() {
    return requireNonNull(client);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The task only queues another.
  void initialize(Optional<Path> root, JsonNode options, Capabilities editorCan) {
    capabilities = editorCan;
    Environment environment =
        new Environment(
            root.filter(Files::isDirectory).orElse(launchEnvironment.directory()),
            launchEnvironment.variables());
    workspace = new Workspace(environment, overriddenInputs, options, editorCan);
    worker.scheduleWithFixedDelay(
        this::publishSoon, DISK_POLL_SECONDS, DISK_POLL_SECONDS, TimeUnit.SECONDS);
  }

  Capabilities capabilities() {
    return capabilities;
  }

  Documents documents() {
    return documents;
  }

  /** Called on the protocol's thread alone. */
  void edit(UnaryOperator<Documents> change) {
    documents = change.apply(documents);
    publishSoon();
  }

  void filesChanged() {
    Workspace ready = workspace;
    if (ready != null) {
      worker.execute(ready::forget);
    }
    publishSoon();
  }

  /** Reads the editor's keymaps again, off the worker. The result never fails. */
  private CompletableFuture<?> refresh(int buffer) {
    Workspace ready = workspace;
    return ready == null ? CompletableFuture.completedFuture("") : ready.link().refresh(buffer);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // It never fails.
  void refreshInBackground() {
    refresh(0).thenRun(this::publishSoon);
  }

  /** The user waits for the answer, so diagnostics come after it. */
  @SuppressWarnings("FutureReturnValueIgnored") // Publishing reports its own faults.
  <T> CompletableFuture<T> answerAfterReading(int buffer, Function<Workspace, T> job) {
    CompletableFuture<?> reading = refresh(buffer);
    CompletableFuture<T> answer = answerAfter(reading, job);
    CompletableFuture.allOf(reading, answer).whenComplete((done, fault) -> publishSoon());
    return answer;
  }

  /** Answers a request from the buffers as they were when it came. */
  <T> CompletableFuture<T> answer(Function<Workspace, T> job) {
    return answerAfter(CompletableFuture.completedFuture(""), job);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Every outcome ends up in the answer.
  private <T> CompletableFuture<T> answerAfter(
      CompletableFuture<?> preparation, Function<Workspace, T> job) {
    Documents snapshot = documents;
    Workspace ready = workspace;
    CompletableFuture<T> answer = new CompletableFuture<>();
    if (ready == null || shutDown) {
      return CompletableFuture.failedFuture(
          ready == null
              ? error(ResponseErrorCode.ServerNotInitialized, "initialize must come first")
              : error(ResponseErrorCode.InvalidRequest, "the server is shut down"));
    }
    preparation.thenRunAsync(
        () -> {
          try {
            if (!answer.isDone()) {
              answer.complete(job.apply(ready.at(snapshot, answer::isDone)));
            }
          } catch (CancellationException cancelled) {
            answer.cancel(false);
          } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
            answer.completeExceptionally(error(ResponseErrorCode.RequestFailed, describe(fault)));
          }
        },
        worker);
    return answer;
  }

  private static ResponseErrorException error(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  /** Many edits in a row make one job, which a further edit cancels. */
  private void publishSoon() {
    if (!shutDown && !publishPending.getAndSet(true)) {
      worker.execute(this::publish);
    }
  }

  @SuppressWarnings("ReferenceEquality") // Each edit makes a new snapshot.
  private void publish() {
    publishPending.set(false);
    Documents snapshot = documents;
    Workspace ready = workspace;
    BooleanSupplier outdated = () -> documents != snapshot || shutDown;
    try {
      if (ready != null) {
        publisher.publish(ready.at(snapshot, outdated), client(), outdated).forEach(this::complain);
      }
    } catch (CancellationException superseded) {
      // The job for the newer text is already queued.
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError fault) {
      complain(describe(fault));
    }
  }

  private void complain(String message) {
    if (!message.equals(lastComplaint)) {
      client()
          .showMessage(
              new MessageParams(MessageType.Warning, "keymap-card: " + Display.printable(message)));
    }
    lastComplaint = message;
  }

  private String describe(Throwable fault) {
    if (fault instanceof Failure failure) {
      return failure.getMessage();
    }
    String message =
        fault instanceof OutOfMemoryError ? Failure.OUT_OF_MEMORY : Failure.describeBug(fault);
    log.accept(message);
    return message;
  }

  void shutDown() {
    shutDown = true;
  }

  boolean isShutDown() {
    return shutDown;
  }

  void close() {
    shutDown = true;
    worker.shutdownNow();
  }
}
