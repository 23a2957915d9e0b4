package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;

/** A command that an editor can run. It takes one object; its name and fields are a contract. */
interface ServerCommand {
  String name();

  /** Whether the editor's keymaps are read again first, when the request does not say. */
  default boolean readsEditorFirst(JsonNode arguments) {
    return false;
  }

  JsonNode run(Request request);
}
