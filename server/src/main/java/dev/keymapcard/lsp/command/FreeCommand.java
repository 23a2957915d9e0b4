package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.lsp.window.CardView;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.nvim.BuiltIns;
import java.util.Optional;
import java.util.Set;

/** The keys that are free after a prefix, laid out for the editor's window. */
final class FreeCommand implements ServerCommand {
  @Override
  public String name() {
    return "keymap-card.free";
  }

  @Override
  public JsonNode run(Request request) {
    Workspace workspace = request.workspace();
    Declarations declarations =
        request.analysis().map(Analysis::declarations).orElse(Declarations.empty(""));
    Set<Mode> modes = Mode.named(request.text("mode").orElse("n"));
    Optional<LiveLink.State> live = workspace.link().state();
    FreeKeys free =
        new FreeKeys(
            declarations,
            unused -> false,
            live.map(LiveLink.State::snapshot).orElse(null),
            live.map(LiveLink.State::builtIns).orElse(BuiltIns.NONE),
            modes);
    return new CardView(workspace.environment(), request.arguments().path("width").asInt(80))
        .freeKeys(free, KeyNotation.parse(request.text("prefix").orElse("<Leader>")), modes);
  }
}
