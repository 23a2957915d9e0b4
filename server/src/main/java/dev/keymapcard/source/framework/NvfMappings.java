package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.EntryCollector;
import dev.keymapcard.source.options.EntryContext;
import dev.keymapcard.source.options.OptionCursor;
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
   * release of nvf may differ, so most are not checked.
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

  /** The modules whose modes are checked, each with the mode of its keys that MODES leaves out. */
  private static final Map<String, String> SURE_MODES =
      Map.of(
          "gitsigns",
          "n",
          "neogit",
          "n",
          "nvimBufferline",
          "n",
          "harpoon",
          "n",
          "lazygit",
          "n",
          "neocodeium",
          "i",
          "nvimTree",
          "n",
          "smart-splits",
          "n",
          "telescope",
          "n",
          "trouble",
          "n");

  private static final Set<String> TABLES = Set.of("mappings", "extraMappings", "keymaps");

  private final OptionCursor editor;
  private final EntryCollector collector;
  private final Set<String> realTables;

  /** {@code realTables} are the tables whose keys nvf's real modules have given already. */
  NvfMappings(OptionCursor editor, Set<String> realTables) {
    this.realTables = realTables;
    this.editor = editor;
    this.collector = editor.collector;
  }

  void read() {
    readUnder(new ArrayList<>(List.of("vim")));
  }

  private static PlainValue modeOf(String plugin, String mapping) {
    String letters =
        MODES.getOrDefault(
            plugin + "." + mapping,
            MODES.getOrDefault(plugin, SURE_MODES.getOrDefault(plugin, "n")));
    return letters.length() == 1 ? PlainValue.of(letters) : PlainValue.letters(letters);
  }

  private void readUnder(List<String> path) {
    for (String name : editor.peek(path.toArray(new String[0])).names()) {
      path.add(name);
      if (TABLES.contains(name) && path.size() > 2) {
        addMappings(path, editor.peek(path.toArray(new String[0])), "");
      } else if (path.size() < 6 && !NOT_PLUGINS.contains(name)) {
        readUnder(path);
      }
      path.remove(path.size() - 1);
    }
  }

  private void addMappings(List<String> path, OptionNode group, String prefix) {
    String option = OptionCursor.option(path.toArray(new String[0]));
    if (realTables.contains(option)) {
      return;
    }
    List<String> switchPath = new ArrayList<>(path);
    switchPath.set(path.size() - 1, "enable");
    Route route =
        option.equals("vim.lsp.mappings") || option.endsWith(".lsp.extraMappings")
            ? new Route(option, Route.Scope.BUFFER, Route.LSP_ATTACH)
            : Route.global(option);
    Set<Field> unknown = EnumSet.complementOf(EnumSet.of(Field.KEY, Field.HIDDEN, Field.LUA));
    if (SURE_MODES.containsKey(path.get(path.size() - 2))) {
      unknown.remove(Field.MODE);
    }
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
        PlainValue key =
            slot.value().force() instanceof Attrs ? PlainValue.Null.VALUE : collector.plain(slot);
        if (key instanceof PlainValue.Text
            || key instanceof PlainValue.Unknown
            || key instanceof PlainValue.Failed) {
          collector.add(
              slot,
              new PlainValue.Fields(
                  Map.of(
                      "key",
                      key,
                      "mode",
                      modeOf(path.get(path.size() - 2), name),
                      "desc",
                      new PlainValue.Text(Wording.capitalize(words), null),
                      "action",
                      PlainValue.of("")),
                  null),
              EntryContext.of(NvfForm.PLAIN, route),
              unknown);
        }
      }
    }
  }
}
