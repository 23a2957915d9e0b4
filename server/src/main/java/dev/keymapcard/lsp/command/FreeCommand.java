package dev.keymapcard.lsp.command;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.keys.TypedKeys;
import dev.keymapcard.lsp.window.FreeView;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.LiveLink;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Wording;
import java.util.Arrays;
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
    String typed = request.text("prefix").orElse("");
    String[] words = typed.strip().split("\\s+", 2);
    // A letter by itself is a prefix: "c" asks for the keys after c.
    boolean startsWithMode =
        request.text("mode").isEmpty()
            && (words.length > 1 || words[0].length() > 2)
            && !modesNamed(words[0]).isEmpty();
    String mode = startsWithMode ? words[0] : request.text("mode").orElse("n");
    String prefix = !startsWithMode ? typed : words.length > 1 ? words[1] : "";
    Set<Mode> modes = modesNamed(mode);
    if (modes.isEmpty()) {
      throw new Failure(
          "unknown mode " + Wording.quote(mode) + "; name one of n, i, v, x, s, o, c and t");
    }
    Optional<LiveLink.State> live = workspace.link().state();
    FreeKeys free =
        new FreeKeys(
            declarations,
            unused -> false,
            live.map(LiveLink.State::snapshot).orElse(null),
            live.map(LiveLink.State::builtIns).orElse(BuiltIns.NONE),
            modes);
    TypedKeys keys = TypedKeys.parse(prefix.isEmpty() ? "<Leader>" : prefix, Leaders.UNKNOWN);
    return new FreeView(free, keys, request.arguments().path("width").asInt(80)).in(modes);
  }

  /** A mode's letter, or the first word of its name. */
  private static Set<Mode> modesNamed(String name) {
    return Arrays.stream(Mode.values())
        .filter(mode -> mode.title().split("-", -1)[0].equalsIgnoreCase(name))
        .findFirst()
        .map(Set::of)
        .orElseGet(() -> Mode.named(name));
  }
}
