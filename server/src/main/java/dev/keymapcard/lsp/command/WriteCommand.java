package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.card.Tailoring;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.print.Format;
import dev.keymapcard.print.Printer;
import dev.keymapcard.source.CardFile;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigFiles;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Prints the card to a file. */
final class WriteCommand implements ServerCommand {
  @Override
  public String name() {
    return "keymap-card.write";
  }

  @Override
  public JsonNode run(Request request) {
    Workspace workspace = request.workspace();
    Config config = request.config(request.analysis());
    config.declarations().requireSound();
    Path file =
        workspace
            .environment()
            .resolve(
                request
                    .text("file")
                    .orElseThrow(() -> new Failure("name the file to write the card to")));
    Format format =
        request.text("format").map(Format::named).orElse(Format.ofFile(file.toString()));
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe would stall the server, and its standard output is the protocol.
      throw new Failure("cannot write " + file + ": not a regular file");
    }
    CardFile target =
        CardFile.at(
            file,
            workspace.environment().display(file),
            request.arguments().path("overwrite").asBoolean(true)
                ? CardFile.Existing.REPLACE
                : CardFile.Existing.KEEP,
            new ConfigFiles(config, workspace.environment()));
    target.write(
        new Printer(workspace.environment(), request.text("typst").orElse("typst"))
            .print(config.declarations(), request.settingsOf(config), format));
    ObjectNode result = Json.object().put("file", file.toString());
    List<String> warnings = new ArrayList<>(config.warnings());
    Tailoring.warning(config.declarations(), config.settings()).ifPresent(warnings::add);
    return result.set("warnings", Json.strings(warnings));
  }
}
