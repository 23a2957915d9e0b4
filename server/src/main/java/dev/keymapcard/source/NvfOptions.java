package dev.keymapcard.source;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Every option through which nvf takes keymaps. */
final class NvfOptions {
  private static final Map<String, List<String>> LEGACY_MODES =
      Map.ofEntries(
          Map.entry("normal", List.of("n")),
          Map.entry("insert", List.of("i")),
          Map.entry("select", List.of("s")),
          Map.entry("visual", List.of("v")),
          Map.entry("terminal", List.of("t")),
          Map.entry("normalVisualOp", List.of("n", "v", "o")),
          Map.entry("visualOnly", List.of("n", "x")),
          Map.entry("operator", List.of("o")),
          Map.entry("insertCommand", List.of("i", "c")),
          Map.entry("lang", List.of("l")),
          Map.entry("command", List.of("c")));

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

  private final Editor editor;
  private final EntryCollector collector;

  NvfOptions(Editor editor) {
    this.editor = editor;
    this.collector = editor.collector;
  }

  void read() {
    readLazyPlugins();
    readPluginMappings(new ArrayList<>(List.of("vim")));
    for (String mode : editor.names("vim", "maps")) {
      readLegacyMaps(mode);
    }
    collector.addAll(
        editor.items("vim", "keymaps"),
        new EntryCollector.Shelf(EntryForm.NVF, Route.global("vim.keymaps"), ""));
  }

  private void readLazyPlugins() {
    OptionNode plugins = editor.at("vim", "lazy", "plugins");
    for (String plugin : plugins.names()) {
      readLazyKeys(new Editor(plugins.at(plugin), collector), plugin);
    }
    for (Slot hidden : plugins.hidden()) {
      // A spec is often named by its package's pname, which is unknown; its keys need no name.
      List<Slot> specs = ((Unknown) hidden.value().force()).unnamed();
      if (specs.isEmpty()) {
        collector.reportHidden(hidden, "vim.lazy.plugins");
      }
      specs.forEach(
          spec ->
              readLazyKeys(new Editor(collector.node(spec.under(hidden.guard())), collector), "*"));
    }
  }

  private void readLazyKeys(Editor spec, String plugin) {
    Slot keys = spec.at("keys").definition().orElse(null);
    Value enabled = spec.setting("enabled");
    if (keys == null || keys.value().force() == Value.Null.NULL) {
      return;
    }
    List<Slot> items =
        keys.value().force() instanceof Value.Str ? List.of(keys) : collector.items(keys);
    Route route =
        new Route(Editor.option("vim", "lazy", "plugins", plugin, "keys"), Route.Scope.LAZY, "");
    LazyKeys.add(
        enabled == Value.Null.NULL ? items : spec.switchedBy(items, "enabled"),
        new EntryCollector.Shelf(EntryForm.NVF_LAZY, route, ""),
        collector);
  }

  private void readLegacyMaps(String mode) {
    String option = Editor.option("vim", "maps", mode);
    List<Datum> modes =
        LEGACY_MODES.getOrDefault(mode, List.of(mode)).stream()
            .<Datum>map(name -> new Datum.Text(name, null))
            .toList();
    editor
        .byKey("vim", "maps", mode)
        .forEach(
            (key, slot) -> {
              Datum given = collector.datum(slot);
              Datum entry =
                  Editor.with(
                      given,
                      Map.of(
                          "key",
                          new Datum.Text(key, slot.name()),
                          "mode",
                          new Datum.Items(modes, null)));
              collector.add(
                  slot,
                  given instanceof Datum.Fields ? entry : given,
                  new EntryCollector.Shelf(EntryForm.NVF, Route.global(option), ""),
                  Set.of());
            });
  }

  /** {@code vim.<plugin>.mappings.<name> = key}: the user gives the key, and nvf all the rest. */
  private void readPluginMappings(List<String> path) {
    for (String name : editor.peek(path.toArray(new String[0])).names()) {
      path.add(name);
      if (name.equals("mappings") && path.size() > 2) {
        addMappings(path, editor.peek(path.toArray(new String[0])), "");
      } else if (path.size() < 5 && !NOT_PLUGINS.contains(name)) {
        readPluginMappings(path);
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
                      new Datum.Text("n", null),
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
