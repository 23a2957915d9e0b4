package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.keymapcard.system.Child;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Resources;
import dev.keymapcard.system.Signals;
import dev.keymapcard.system.TemporaryFolder;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Json;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A Neovim of our own, taken through start-up as a user's terminal would take it. */
final class StartedNeovim extends Neovim {
  private static final long POLL_MILLIS = 25;
  private static final Duration PROMPT_PATIENCE = Duration.ofSeconds(1);

  private static final Duration KNOCK_PATIENCE = Duration.ofSeconds(2);
  private static final String NO_PROBE = "; --no-probe reads it as it started";

  /** How far ahead a timer may be due and still count as a part of start-up. */
  private static final Duration DEFERRED_WORK = Duration.ofSeconds(1);

  private final String name;
  private final Child child;
  private @Nullable Deadline promptPatience;
  private @Nullable TemporaryFolder scratch;
  private JsonNode startupMessages = MissingNode.getInstance();
  private boolean ready;

  private StartedNeovim(String name, Child child, Deadline deadline) {
    super(new RpcClient(child.output(), child.input()), deadline);
    this.name = name;
    this.child = child;
  }

  static StartedNeovim launch(List<String> command, Environment environment, Deadline deadline) {
    // With $NVIM set, some plugins hand the session over to that editor.
    Environment own =
        environment
            .without(List.of("NVIM", "NVIM_LISTEN_ADDRESS"))
            .with(
                Map.of(
                    "NVIM_LOG_FILE", environment.variable("NVIM_LOG_FILE").orElse("/dev/null"),
                    "KEYMAP_CARD_STARTUP", Resources.text(StartedNeovim.class, "startup.lua")));
    Child child =
        Child.start(
            NeovimCommand.withOurArguments(command), own, "install Neovim, or name it after --");
    StartedNeovim neovim = new StartedNeovim(command.get(0), child, deadline);
    try {
      neovim.finishStartup();
      return neovim;
    } catch (RuntimeException failure) {
      neovim.close();
      throw failure;
    }
  }

  private void finishStartup() {
    while (await(rpc.request("nvim_get_vvar", Json.array().add("vim_did_enter"))).asInt() != 1) {
      waitForProgress();
    }
    awaitMainLoop();
    JsonNode early = call("messages", 0);
    // A real UI, unlike :doautocmd, gives UIEnter handlers the v:event and the UI that they expect.
    await(
        rpc.request(
            "nvim_ui_attach",
            Json.array().add(120).add(40).add(Json.object().put("ext_linegrid", true))));
    awaitDeferredWork();
    JsonNode late = call("messages", 0);
    // The history is short, and a plugin may clear it.
    startupMessages =
        Json.object()
            .put("history", early.path("history").asText() + "\n" + late.path("history").asText())
            .put("last_error", late.path("last_error").asText());
    ready = true;
  }

  @Override
  public Snapshot probe(Environment environment, Probes probes) {
    scratch = new TemporaryFolder(environment);
    Prober prober = new Prober(this);
    prober.probe(probes, scratch.path());
    Snapshot snapshot = new SnapshotReader(prober.firstReply(), environment).read(startupMessages);
    if (probes.isComplete().test(snapshot)) {
      return snapshot;
    }
    awaitDeferredWork();
    return new SnapshotReader(prober.laterReply(), environment).read(startupMessages);
  }

  private void awaitDeferredWork() {
    Deadline budget = new Deadline(DEFERRED_WORK);
    while (!call("settled", budget.remainingMillis()).asBoolean() && !budget.passed()) {
      waitForProgress();
    }
    awaitMainLoop();
  }

  /** Waits for what has been scheduled, but for no timer that is still running. */
  void awaitScheduledWork(Deadline budget) {
    while (!call("settled", 0).asBoolean() && !budget.passed()) {
      waitForProgress();
    }
  }

  /** Calls are also answered inside a handler that waits; a typed key is read only after it. */
  private void awaitMainLoop() {
    call("knock", 0);
    Deadline patience = new Deadline(KNOCK_PATIENCE);
    while (!call("has_answered", 0).asBoolean() || isPrompt(await(askMode()))) {
      // An error throws away what has been typed.
      if (patience.passed() && !call("has_answered", 0).asBoolean()) {
        call("knock", 0);
        patience = new Deadline(KNOCK_PATIENCE);
      }
      waitForProgress();
    }
  }

  private JsonNode call(String function, long argument) {
    return await(
        lua(
            "local startup = package.loaded['keymap-card.startup']\n"
                + "assert(startup, 'the command did not pass its arguments on to Neovim')\n"
                + "return startup."
                + function
                + "(...)",
            Json.array().add(argument)));
  }

  private void waitForProgress() {
    watchForPrompt(await(askMode()));
    requireTimeLeft();
    pause(2);
  }

  @Override
  JsonNode await(CompletableFuture<JsonNode> reply) {
    try {
      CompletableFuture<JsonNode> mode = null;
      while (true) {
        Optional<JsonNode> answer =
            RpcClient.await(reply, Math.min(POLL_MILLIS, deadline.remainingMillis()));
        if (answer.isPresent()) {
          return answer.get();
        }
        requireTimeLeft();
        if (mode == null || mode.isDone()) {
          if (mode != null) {
            RpcClient.await(mode, 0).ifPresent(this::watchForPrompt);
          }
          mode = askMode();
        }
      }
    } catch (RpcClient.Disconnected gone) {
      throw explain(gone);
    }
  }

  /**
   * Pages past messages, as a user would, and gives up at a question that only a user can answer.
   */
  private void watchForPrompt(JsonNode mode) {
    String letters = mode.path("mode").asText();
    if (letters.equals("r") || letters.equals("rm")) {
      rpc.tell("nvim_input", Json.array().add(letters.equals("r") ? "<CR>" : "G"));
    } else if (!isPrompt(mode)) {
      promptPatience = null;
    } else if (scratch != null) {
      // A question that probing has raised is no fault of the config.
      rpc.tell("nvim_input", Json.array().add("<Esc>"));
    } else if (promptPatience == null) {
      promptPatience = new Deadline(PROMPT_PATIENCE);
    } else if (promptPatience.passed()) {
      throw prompted();
    }
  }

  private static boolean isPrompt(JsonNode mode) {
    return mode.path("blocking").asBoolean() || mode.path("mode").asText().startsWith("c");
  }

  private Failure prompted() {
    return new Failure(
        name + " is waiting at a prompt; its config must start without asking for input");
  }

  private void requireTimeLeft() {
    if (deadline.passed()) {
      throw promptPatience != null
          ? prompted()
          : new Failure(
              name
                  + (ready ? " did not answer" : " did not finish starting")
                  + " within "
                  + deadline
                  + (scratch != null
                      ? " (--timeout) while it was probed" + NO_PROBE
                      : " (--timeout); it hangs, waits for a key, or is not a Neovim"));
    }
  }

  private Failure explain(RpcClient.Disconnected gone) {
    // Writing a core dump takes a while.
    OptionalInt status = child.awaitExit(gone.isHangUp() ? 2000 : 300);
    if (status.isEmpty()) {
      return new Failure(name + " does not answer as a Neovim: " + gone.getMessage());
    }
    String said = Display.shorten(Display.oneLine(child.errors()), 300);
    Optional<String> signal = Signals.ofExitStatus(status.getAsInt());
    String moment =
        scratch != null
            ? " while it was probed"
            : ready
                ? " while its keymaps were read"
                : signal.isPresent() ? " while starting" : " before it answered as a Neovim";
    return new Failure(
        name
            + (signal.isPresent()
                ? " died of " + signal.get()
                : " exited with status " + status.getAsInt())
            + moment
            + (said.isEmpty() ? "" : ": " + said)
            + (scratch != null ? NO_PROBE : ""));
  }

  @Override
  JsonNode startupMessages() {
    return startupMessages;
  }

  @Override
  public void close() {
    child.noteDescendants();
    if (ready) {
      // No autocommands and no ShaDa: leaving must not save a session or anything else.
      rpc.tell("nvim_command", Json.array().add("set shadafile=NONE | noautocmd qall!"));
      child.awaitExit(500);
    }
    child.close();
    if (scratch != null) {
      scratch.close();
    }
  }
}
