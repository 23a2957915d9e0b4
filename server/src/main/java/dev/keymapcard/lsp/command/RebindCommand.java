package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.KeyMove;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.rename.Rename;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;

/** A rename of the keymap that is declared at a place, in a file that need not be open. */
final class RebindCommand implements ServerCommand {
  @Override
  public String name() {
    return "keymap-card.rebind";
  }

  @Override
  public JsonNode run(Request request) {
    Analysis analysis = request.requireAnalysis();
    KeyMove move = KeyMove.ofKey(keymapOf(request, analysis), analysis.declarations());
    List<Edit> edits =
        new Rename(request.workspace(), analysis).edits(move, request.text("key").orElse(""));
    return Json.object()
        .set(
            "edit",
            Wire.toTree(
                new MessageJsonHandler(Map.of())
                    .getGson()
                    .toJsonTree(request.workspace().editOf(edits))));
  }

  private static Keymap keymapOf(Request request, Analysis analysis) {
    Optional<Path> file = request.text("uri").flatMap(Wire::pathOf);
    Position position =
        new Position(
            request.arguments().path("line").asInt(),
            request.arguments().path("character").asInt());
    Leaders leaders = request.config(Optional.of(analysis)).declarations().leaders();
    Optional<Keys> from = request.text("from").map(KeyNotation::parse).map(leaders::expand);
    List<Keymap> around =
        analysis.declarations().keymaps().stream()
            .filter(keymap -> file.isPresent() && standsAt(keymap, file.get(), position))
            .filter(keymap -> from.map(leaders.expand(keymap.keys())::equals).orElse(true))
            .sorted(Comparator.comparingInt(keymap -> -OpenFile.entryOf(keymap).start()))
            .toList();
    if (around.isEmpty()) {
      throw new Failure("no keymap of this config is declared there, so none can be rebound");
    }
    List<String> keys =
        around.stream()
            .filter(keymap -> OpenFile.entryOf(keymap).equals(OpenFile.entryOf(around.get(0))))
            .map(Keymap::key)
            .distinct()
            .toList();
    if (keys.size() > 1) {
      throw new Failure(keys.size() + " keys are declared there; name one as \"from\"");
    }
    return around.get(0);
  }

  private static boolean standsAt(Keymap keymap, Path file, Position position) {
    Span entry = keymap.origin().entry();
    if (entry == null || !entry.source().path().equals(Optional.of(file))) {
      return false;
    }
    int offset = Wire.offset(entry.source(), position);
    return entry.start() <= offset && offset < entry.end();
  }
}
