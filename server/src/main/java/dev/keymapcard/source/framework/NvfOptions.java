package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.options.EntryCollector;
import dev.keymapcard.source.options.EntryContext;
import dev.keymapcard.source.options.LazyKeys;
import dev.keymapcard.source.options.ModuleKeymaps;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.pinned.FrameworkKeys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

  private final OptionCursor editor;
  private final EntryCollector collector;

  private NvfOptions(OptionCursor editor) {
    this.editor = editor;
    this.collector = editor.collector;
  }

  /** In the order in which nvf sets them: the lazy keys first. */
  static Entries read(EditorOptions options) {
    FrameworkKeys pinned = options.pinned();
    Set<String> realTables = new HashSet<>();
    List<FrameworkKeys.Row> lazyRows = new ArrayList<>();
    List<FrameworkKeys.Row> otherRows = new ArrayList<>();
    for (FrameworkKeys.Row row : pinned == null ? List.<FrameworkKeys.Row>of() : pinned.rows()) {
      (row.route().scope() == Route.Scope.LAZY ? lazyRows : otherRows).add(row);
      if (!row.keyOption().isEmpty()) {
        realTables.add(ModuleKeymaps.tableOf(row.keyOption()));
      }
    }
    ModuleKeymaps modules = new ModuleKeymaps(options);
    NvfOptions lazy = new NvfOptions(options.cursor());
    lazy.readLazyPlugins();
    NvfOptions listed = new NvfOptions(options.cursor());
    listed.readTables(realTables);
    return modules
        .read(lazyRows, NvfForm.LAZY)
        .plus(lazy.collector.result())
        .plus(listed.collector.result())
        .plus(readMainList(options, modules, otherRows));
  }

  /** nvf's entries and the user's, in the order that decides which of two takes a key. */
  private static Entries readMainList(
      EditorOptions options, ModuleKeymaps modules, List<FrameworkKeys.Row> rows) {
    OptionCursor whole = options.cursor();
    List<Slot> items = whole.items("vim", "keymaps");
    OptionNode list = options.peek("vim", "keymaps");
    Entries all = whole.collector.result();
    for (int item = 0, row = 0; item < items.size() || row < rows.size(); ) {
      int firstItem = item;
      while (item < items.size()
          && (row == rows.size() || list.rankOfItem(item) <= rows.get(row).rank())) {
        item++;
      }
      int firstRow = row;
      while (row < rows.size()
          && (item == items.size() || rows.get(row).rank() < list.rankOfItem(item))) {
        row++;
      }
      EntryCollector users = whole.collector.fresh();
      users.addAll(
          items.subList(firstItem, item),
          EntryContext.of(NvfForm.PLAIN, Route.global("vim.keymaps")));
      all = all.plus(users.result()).plus(modules.read(rows.subList(firstRow, row), NvfForm.PLAIN));
    }
    return all;
  }

  private void readTables(Set<String> realTables) {
    new NvfMappings(editor, realTables).read();
    for (String mode : editor.names("vim", "maps")) {
      readLegacyMaps(mode);
    }
  }

  private void readLazyPlugins() {
    OptionNode plugins = editor.at("vim", "lazy", "plugins");
    for (String plugin : plugins.names()) {
      readLazyKeys(new OptionCursor(plugins.at(plugin), collector), plugin);
    }
    for (Slot hidden : plugins.hidden()) {
      // A spec is often named by its package's pname, which is unknown; its keys need no name.
      List<Slot> specs = ((Unknown) hidden.value().force()).unnamed();
      if (specs.isEmpty()) {
        collector.reportHidden(hidden, "vim.lazy.plugins");
      }
      specs.forEach(
          spec ->
              readLazyKeys(
                  new OptionCursor(collector.node(spec.under(hidden.guard())), collector), "*"));
    }
  }

  private void readLazyKeys(OptionCursor spec, String plugin) {
    Slot keys = spec.at("keys").definition().orElse(null);
    Value enabled = spec.setting("enabled");
    if (keys == null || keys.value().force() == Value.Null.NULL) {
      return;
    }
    if (editor.setting("vim", "lazy", "enable") == Value.Bool.FALSE) {
      readEagerKeys(keys, plugin);
      return;
    }
    List<Slot> items =
        keys.value().force() instanceof Value.Str ? List.of(keys) : collector.items(keys);
    Route route =
        new Route(
            OptionCursor.option("vim", "lazy", "plugins", plugin, "keys"), Route.Scope.LAZY, "");
    LazyKeys.add(
        enabled == Value.Null.NULL ? items : spec.switchedBy(items, "enabled"),
        EntryContext.of(NvfForm.LAZY, route),
        collector);
  }

  /**
   * With lazy loading off, nvf maps the keys at once, but not those with a file type or no action.
   */
  private void readEagerKeys(Slot keys, String plugin) {
    Route route = Route.global(OptionCursor.option("vim", "lazy", "plugins", plugin, "keys"));
    for (Slot item :
        keys.value().force() instanceof Value.Str ? List.<Slot>of() : collector.items(keys)) {
      PlainValue entry = collector.plain(item);
      if (entry instanceof PlainValue.Fields set) {
        Map<String, PlainValue> fields = new HashMap<>(set.fields());
        fields.remove("ft");
        if (entry.get("ft").isNull() && !entry.get("action").isNull()) {
          collector.add(
              item,
              new PlainValue.Fields(fields, set.span()),
              EntryContext.of(NvfForm.PLAIN, route),
              Set.of());
        }
      } else if (!(entry instanceof PlainValue.Text)) {
        collector.addAll(List.of(item), EntryContext.of(NvfForm.PLAIN, route));
      }
    }
  }

  private void readLegacyMaps(String mode) {
    String option = OptionCursor.option("vim", "maps", mode);
    List<PlainValue> modes =
        LEGACY_MODES.getOrDefault(mode, List.of(mode)).stream()
            .<PlainValue>map(name -> new PlainValue.Text(name, null))
            .toList();
    editor
        .byKey("vim", "maps", mode)
        .forEach(
            (key, slot) -> {
              PlainValue given = collector.plain(slot);
              PlainValue entry =
                  OptionCursor.with(
                      given,
                      Map.of(
                          "key",
                          new PlainValue.Text(key, slot.name()),
                          "mode",
                          new PlainValue.Items(modes, null)));
              collector.add(
                  slot,
                  given instanceof PlainValue.Fields ? entry : given,
                  EntryContext.of(NvfForm.PLAIN, Route.global(option)),
                  Set.of());
            });
  }
}
