package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keymapcard.keys.KeyNames;
import dev.keymapcard.system.Deadline;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Json;
import java.nio.file.Path;
import java.time.Duration;

/** Takes a Neovim that we started through the events that keymaps wait for. */
final class Prober {
  /** Scheduled work that never ends must not hold up each step. */
  private static final Duration STEP_PATIENCE = Duration.ofMillis(250);

  private final StartedNeovim neovim;

  Prober(StartedNeovim neovim) {
    this.neovim = neovim;
  }

  /** {@code scratch} takes the files that are opened, and whatever plugins write meanwhile. */
  void probe(Probes probes, Path scratch) {
    neovim.await(
        neovim.lua(
            """
            local function load(source) return assert(loadstring(source, '=keymap-card')) end
            local probe, reader, functions, confine, server = ...
            load(probe)(load(reader)(load(functions)()), load(confine)(), load(server)())""",
            Json.array()
                .add(source("probe.lua"))
                .add(source("reader.lua"))
                .add(source("functions.lua"))
                .add(source("confine.lua"))
                .add(source("language_server.lua"))));
    call("begin", Json.array().add(scratch.toString()));
    step("open_ordinary_buffer", Json.array());
    step("leave_insert_mode", Json.array());
    step("load_which_key", Json.array());
    step("attach_language_server", Json.array());
    call("note_common_keymaps", Json.array());
    for (String fileType : probes.fileTypes()) {
      step("open_file_type", Json.array().add(fileType));
    }
    if (probes.events().contains("TermOpen")) {
      step("open_terminal", Json.array());
    }
  }

  JsonNode firstReply() {
    return call("snapshot", Json.array().add(Json.strings(KeyNames.common())).add(false));
  }

  JsonNode laterReply() {
    return call("snapshot", Json.array().add(Json.strings(KeyNames.common())).add(true));
  }

  private void step(String function, ArrayNode arguments) {
    call(function, arguments);
    neovim.awaitScheduledWork(new Deadline(STEP_PATIENCE));
    call("end_step", Json.array());
  }

  private JsonNode call(String function, ArrayNode arguments) {
    return neovim.await(
        neovim.lua("return package.loaded['keymap-card.probe']." + function + "(...)", arguments));
  }

  private static String source(String name) {
    return Resources.text(Prober.class, name);
  }
}
