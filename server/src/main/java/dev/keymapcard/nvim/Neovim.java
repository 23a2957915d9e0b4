package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.keymapcard.keys.KeyNames;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Json;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;

/** A Neovim that can be asked for its keymaps. */
public abstract class Neovim implements AutoCloseable {
  final RpcClient rpc;
  final Deadline deadline;

  Neovim(RpcClient rpc, Deadline deadline) {
    this.rpc = rpc;
    this.deadline = deadline;
  }

  /**
   * Connects to a running editor at a socket path or {@code host:port}, and changes nothing in it.
   */
  public static Neovim attach(String address, Environment environment, Deadline deadline) {
    return AttachedNeovim.connect(address, environment, deadline);
  }

  /** Starts a command headless, and waits until its start-up is over. */
  public static Neovim start(List<String> command, Environment environment, Deadline deadline) {
    return StartedNeovim.launch(command, environment, deadline);
  }

  /** The keymaps as they are now; paths are shown as seen from {@code environment}. */
  public Snapshot snapshot(Environment environment) {
    return look(0).snapshot(environment);
  }

  /** Asks for them, with the local keymaps of a buffer by its number; 0 is the current one. */
  public Look look(int buffer) {
    JsonNode reply =
        await(
            lua(
                """
                local source, functions, key_names, buffer = ...
                local function load(text) return assert(loadstring(text, '=keymap-card')) end
                local reader = load(source)(load(functions)())
                return {
                  editor = reader.editor(key_names),
                  keymaps = reader.keymaps(),
                  buffers = { reader.buffer(vim.api.nvim_buf_is_valid(buffer) and buffer or 0) },
                }""",
                Json.array()
                    .add(Resources.text(Neovim.class, "reader.lua"))
                    .add(Resources.text(Neovim.class, "functions.lua"))
                    .add(Json.strings(KeyNames.common()))
                    .add(buffer)));
    return new Look(reply, startupMessages());
  }

  /** The keymaps once the events that they wait for have come. Only our own Neovim is probed. */
  public Snapshot probe(Environment environment, Probes probes) {
    return snapshot(environment);
  }

  /** What Lua actions are in this Neovim, by their texts. They are compiled, and never run. */
  public Map<String, Definition> define(Collection<String> texts) {
    List<LuaAction> actions =
        texts.stream()
            .map(LuaAction::of)
            .filter(action -> action.kind() != LuaAction.Kind.OTHER)
            .toList();
    if (actions.isEmpty()) {
      return Map.of();
    }
    ArrayNode questions = Json.array();
    actions.forEach(action -> questions.add(Definition.question(action)));
    JsonNode answers =
        await(
            lua(
                """
      local source, actions = ...
      return assert(loadstring(source, '=keymap-card'))().define(actions)""",
                Json.array().add(Resources.text(Neovim.class, "functions.lua")).add(questions)));
    Map<String, Definition> definitions = new HashMap<>();
    for (int i = 0; i < actions.size(); i++) {
      definitions.put(actions.get(i).text(), Definition.read(actions.get(i), answers.path(i)));
    }
    return definitions;
  }

  /** The built-in commands, from this Neovim's own help. */
  public BuiltIns builtIns() {
    return BuiltIns.parse(
        await(
                lua(
                    """
        local file = io.open(vim.env.VIMRUNTIME .. '/doc/index.txt', 'rb')
        if not file then return '' end
        local text = file:read('*a')
        file:close()
        return text""",
                    Json.array()))
            .asText());
  }

  /** What it showed while starting, if we saw it start. */
  JsonNode startupMessages() {
    return MissingNode.getInstance();
  }

  /** Waits for a reply, and turns each way of not getting one into a {@link Failure}. */
  abstract JsonNode await(CompletableFuture<JsonNode> reply);

  CompletableFuture<JsonNode> lua(String code, ArrayNode arguments) {
    return rpc.request("nvim_exec_lua", Json.array().add(code).add(arguments));
  }

  /** The one question that Neovim answers even while it waits for a key. */
  CompletableFuture<JsonNode> askMode() {
    return rpc.request("nvim_get_mode", Json.array());
  }

  static void pause(long millis) {
    LockSupport.parkNanos(millis * 1_000_000);
  }

  @Override
  public abstract void close();
}
