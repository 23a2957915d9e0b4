package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Child;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Json;
import java.time.Duration;
import java.util.ArrayList;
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

  /** How far ahead a timer may be due and still count as a part of start-up. */
  private static final Duration DEFERRED_WORK = Duration.ofSeconds(1);

  private final String name;
  private final Child child;
  private @Nullable Deadline promptPatience;
  private @Nullable String error;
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
        Child.start(withOurArguments(command), own, "install Neovim, or name it after --");
    StartedNeovim neovim = new StartedNeovim(command.get(0), child, deadline);
    try {
      neovim.finishStartup();
      return neovim;
    } catch (RuntimeException failure) {
      neovim.close();
      throw failure;
    }
  }

  /**
   * Our arguments go right after Neovim's name; after a wrapper's own, if there is no such name.
   */
  static List<String> withOurArguments(List<String> command) {
    List<String> result = new ArrayList<>(command);
    int place = 1;
    if (result.get(0).matches("(.*/)?nix") && result.contains("run")) {
      if (!result.contains("--")) {
        result.add("--");
      }
      place = result.indexOf("--") + 1;
    } else {
      while (place < result.size() && !namesNeovim(result, place - 1)) {
        place++;
      }
    }
    // -V1 makes Neovim record the script and line of maps that Lua sets.
    result.addAll(
        place,
        List.of(
            "--embed",
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-V1",
            "--cmd",
            "lua loadstring(vim.env.KEYMAP_CARD_STARTUP)()"));
    return result;
  }

  private static boolean namesNeovim(List<String> command, int index) {
    String word = command.get(index);
    // After an option, "nvim" is more likely a folder or a profile.
    boolean isOptionsValue =
        index > 0 && command.get(index - 1).matches("-[^c-].*|--(?!command$).+");
    return !isOptionsValue
        && word.matches(index == 0 ? "(.*/)?n?vim?(\\.appimage)?" : "([^ #=]*/)?nvim");
  }

  private void finishStartup() {
    while (await(rpc.request("nvim_get_vvar", Json.array().add("vim_did_enter"))).asInt() != 1) {
      waitForProgress();
    }
    awaitMainLoop();
    noteError();
    // A real UI, unlike :doautocmd, gives UIEnter handlers the v:event and the UI that they expect.
    await(
        rpc.request(
            "nvim_ui_attach",
            Json.array().add(120).add(40).add(Json.object().put("ext_linegrid", true))));
    Deadline budget = new Deadline(DEFERRED_WORK);
    while (!call("settled", budget.remainingMillis()).asBoolean() && !budget.passed()) {
      waitForProgress();
    }
    awaitMainLoop();
    noteError();
    ready = true;
  }

  /** Calls are also answered inside a handler that waits; a typed key is read only after it. */
  private void awaitMainLoop() {
    call("probe", 0);
    while (call("probing", 0).asBoolean() || isPrompt(await(askMode()))) {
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

  private void noteError() {
    JsonNode first = call("first_error", 0);
    if (error == null && first.isTextual()) {
      error = first.asText();
    }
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
                  + " (--timeout); it hangs, waits for a key, or is not a Neovim");
    }
  }

  private Failure explain(RpcClient.Disconnected gone) {
    OptionalInt status = child.awaitExit(300);
    if (status.isEmpty()) {
      return new Failure(name + " does not answer as a Neovim: " + gone.getMessage());
    }
    String said = Display.shorten(Display.oneLine(child.errors()), 300);
    return new Failure(
        name
            + " exited with status "
            + status.getAsInt()
            + " before it answered as a Neovim"
            + (said.isEmpty() ? "" : ": " + said));
  }

  @Override
  Optional<String> startupError() {
    return Optional.ofNullable(error);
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
  }
}
