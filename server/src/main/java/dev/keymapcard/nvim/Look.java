package dev.keymapcard.nvim;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.system.Environment;

/** What a Neovim has said of its keymaps. Two are equal if it had nothing new to say. */
public record Look(JsonNode reply, JsonNode startupMessages) {
  public Snapshot snapshot(Environment environment) {
    return new SnapshotReader(reply, environment).read(startupMessages);
  }
}
