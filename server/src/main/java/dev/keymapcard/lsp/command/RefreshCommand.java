package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Json;

/** Reads the editor's keymaps again, and tells the state of the server. */
final class RefreshCommand implements ServerCommand {
  @Override
  public String name() {
    return "keymap-card.refresh";
  }

  @Override
  public boolean readsEditorFirst(JsonNode arguments) {
    return true;
  }

  @Override
  public JsonNode run(Request request) {
    Workspace workspace = request.workspace();
    ObjectNode status =
        Json.object()
            .put("version", Resources.version())
            .put("java", System.getProperty("java.version"))
            .put("linkError", workspace.link().trouble());
    workspace
        .environment()
        .findProgram(request.text("typst").orElse("typst"))
        .ifPresent(typst -> status.put("typst", typst.toString()));
    status.put(
        "neovim", workspace.link().state().map(live -> live.snapshot().version()).orElse(null));
    try {
      request
          .analysis()
          .ifPresent(
              found ->
                  status
                      .put("source", found.root().toString())
                      .put("keymaps", found.declarations().keymaps().size()));
    } catch (Failure failure) {
      status.put("sourceError", failure.getMessage());
    }
    return status;
  }
}
