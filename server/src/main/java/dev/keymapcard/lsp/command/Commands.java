package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.lsp.protocol.Client;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Optional;

/** Every command of {@code workspace/executeCommand}. */
public final class Commands {
  private static final List<ServerCommand> ALL =
      List.of(
          new CardCommand(),
          new FindingsCommand(),
          new FreeCommand(),
          new RebindCommand(),
          new WriteCommand(),
          new RefreshCommand(),
          new PreviewCommand());

  private Commands() {}

  public static List<String> names() {
    return ALL.stream().map(ServerCommand::name).toList();
  }

  public static boolean readsEditorFirst(String name, JsonNode arguments) {
    return arguments
        .path("refresh")
        .asBoolean(named(name).map(command -> command.readsEditorFirst(arguments)).orElse(false));
  }

  public static JsonNode run(String name, JsonNode arguments, Workspace workspace, Client client) {
    return named(name)
        .orElseThrow(
            () ->
                new Failure(
                    "unknown command " + Wording.quote(name) + Wording.didYouMean(name, names())))
        .run(new Request(workspace, arguments, client));
  }

  private static Optional<ServerCommand> named(String name) {
    return ALL.stream().filter(command -> command.name().equals(name)).findFirst();
  }
}
