package dev.keymapcard.source;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import java.util.List;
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

  private final Editor editor;
  private final EntryCollector collector;

  NvfOptions(Editor editor) {
    this.editor = editor;
    this.collector = editor.collector;
  }

  void read() {
    readLazyPlugins();
    new NvfMappings(editor).read();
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
}
