package dev.keymapcard.source;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** {@code vim.<plugin>.mappings.<name> = key}: the user gives the key, and nvf all the rest. */
final class NvfMappings {
  /** Where "mappings" would be a plugin's own key table, or the user's data. */
  private static final Set<String> NOT_PLUGINS =
      Set.of(
          "setupOpts",
          "autocomplete",
          "copilot",
          "lazy",
          "maps",
          "keymaps",
          "keymapData",
          "globals",
          "options",
          "opts",
          "extraPlugins",
          "luaConfigRC",
          "pluginRC",
          "pluginOverrides",
          "servers",
          "highlight",
          "build");

  /**
   * The modes that the card shows where they are not just Normal, by plugin or by mapping. Another
   * release of nvf may differ, so they are never checked.
   */
  private static final Map<String, String> MODES =
      Map.ofEntries(
          Map.entry("chatgpt", "nv"),
          Map.entry("chatgpt.chatGpt", "n"),
          Map.entry("comment-nvim.toggleSelectedBlock", "x"),
          Map.entry("comment-nvim.toggleSelectedLine", "x"),
          Map.entry("flash-nvim", "nox"),
          Map.entry("flash-nvim.remote", "o"),
          Map.entry("flash-nvim.toggle", "c"),
          Map.entry("flash-nvim.treesitter_search", "ox"),
          Map.entry("gitsigns.resetHunk", "nv"),
          Map.entry("gitsigns.stageHunk", "nv"),
          Map.entry("leap", "nox"),
          Map.entry("toggleterm.open", "nt"));

  private final Editor editor;
  private final EntryCollector collector;

  NvfMappings(Editor editor) {
    this.editor = editor;
    this.collector = editor.collector;
  }

  void read() {
    readUnder(new ArrayList<>(List.of("vim")));
  }

  private static Datum modeOf(String plugin, String mapping) {
    String letters = MODES.getOrDefault(plugin + "." + mapping, MODES.getOrDefault(plugin, "n"));
    return letters.length() == 1 ? Datum.of(letters) : Datum.letters(letters);
  }

  private void readUnder(List<String> path) {
    for (String name : editor.peek(path.toArray(new String[0])).names()) {
      path.add(name);
      if (name.equals("mappings") && path.size() > 2) {
        addMappings(path, editor.peek(path.toArray(new String[0])), "");
      } else if (path.size() < 5 && !NOT_PLUGINS.contains(name)) {
        readUnder(path);
      }
      path.remove(path.size() - 1);
    }
  }

  private void addMappings(List<String> path, OptionNode group, String prefix) {
    String option = Editor.option(path.toArray(new String[0]));
    List<String> switchPath = new ArrayList<>(path);
    switchPath.set(path.size() - 1, "enable");
    Route route =
        option.equals("vim.lsp.mappings")
            ? new Route(option, Route.Scope.BUFFER, Route.LSP_ATTACH)
            : Route.global(option);
    for (String name : group.names()) {
      String words =
          prefix
              + Bytes.toText(name)
                  .replaceAll("(?<=[a-z])(?=[A-Z])|[-_]", " ")
                  .toLowerCase(Locale.ROOT);
      if (prefix.isEmpty()) {
        addMappings(path, group.at(name), words + " ");
      }
      for (Slot slot :
          editor.switchedBy(
              group.at(name).definition().stream().toList(), switchPath.toArray(new String[0]))) {
        Datum key =
            slot.value().force() instanceof Attrs ? Datum.Null.VALUE : collector.datum(slot);
        if (key instanceof Datum.Text
            || key instanceof Datum.Unknown
            || key instanceof Datum.Failed) {
          collector.add(
              slot,
              new Datum.Fields(
                  Map.of(
                      "key",
                      key,
                      "mode",
                      modeOf(path.get(path.size() - 2), name),
                      "desc",
                      new Datum.Text(Wording.capitalize(words), null),
                      "action",
                      new Datum.Unknown(
                          "nvf's module for " + option + " (as does the mode)", "", null)),
                  null),
              new EntryCollector.Shelf(EntryForm.NVF, route, ""),
              EnumSet.complementOf(EnumSet.of(Field.KEY, Field.HIDDEN, Field.LUA)));
        }
      }
    }
  }
}
