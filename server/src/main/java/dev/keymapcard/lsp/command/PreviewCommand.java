package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import java.util.List;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;

/** Shows an entry's rows as a message, for editors that have no card window of their own. */
public final class PreviewCommand implements ServerCommand {
  public static final String NAME = "keymap-card.preview";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public JsonNode run(Request request) {
    Workspace workspace = request.workspace();
    OpenFile file =
        request
            .text("uri")
            .flatMap(workspace::open)
            .orElseThrow(() -> new Failure("that file is not open"));
    List<String> rows =
        file.keymaps().stream()
            .filter(
                keymap ->
                    keymap.origin().location().line() == request.arguments().path("line").asInt())
            .flatMap(keymap -> file.analysis().placeOf(keymap).stream())
            .map(
                place ->
                    place.section().title()
                        + ": "
                        + place.row().keys()
                        + "  "
                        + place.row().description())
            .distinct()
            .toList();
    request.client().showMessage(new MessageParams(MessageType.Info, String.join("\n", rows)));
    return Json.strings(rows);
  }
}
