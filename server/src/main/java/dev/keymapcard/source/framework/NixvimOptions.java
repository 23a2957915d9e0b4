package dev.keymapcard.source.framework;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.options.EditorOptions;
import dev.keymapcard.source.options.EntryCollector;
import dev.keymapcard.source.options.EntryContext;
import dev.keymapcard.source.options.LazyKeys;
import dev.keymapcard.source.options.ModuleKeymaps;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.options.Scripts;
import dev.keymapcard.source.options.Snippet;
import dev.keymapcard.source.pinned.FrameworkKeys;
import dev.keymapcard.source.script.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/** Every option through which nixvim takes keymaps. */
final class NixvimOptions {

  private final OptionCursor editor;
  private final EntryCollector collector;

  private final Scripts scripts;
  private final boolean hasRealModules;

  /** The specs of lz-n share one option, which therefore does not tell them apart. */
  private int lazySpecs;

  private NixvimOptions(OptionCursor editor, Scripts scripts, boolean hasRealModules) {
    this.scripts = scripts;
    this.hasRealModules = hasRealModules;
    this.editor = editor;
    this.collector = editor.collector;
  }

  static Entries read(EditorOptions options, Scripts scripts) {
    FrameworkKeys pinned = options.pinned();
    NixvimOptions reader =
        new NixvimOptions(options.cursor(), scripts, pinned != null && pinned.fault().isEmpty());
    // A lone file may be what another imports as "vim = import ./file.nix".
    reader.readAll(
        options.isFragment()
            ? BareFiles.formOf(reader.editor.items("keymaps"), reader.collector)
                .orElse(NixvimForm.PLAIN)
            : NixvimForm.PLAIN);
    return new ModuleKeymaps(options)
        .read(reader.hasRealModules ? requireNonNull(pinned).rows() : List.of(), NixvimForm.PLAIN)
        .plus(reader.collector.result());
  }

  private void readAll(EntryForm mainForm) {
    for (String plugin : editor.peek("plugins").names()) {
      readPlugin(plugin);
    }
    editor.names("plugins");
    collector.addAll(
        editor.items("keymaps"), EntryContext.of(mainForm, Route.global(mainForm.mainOption())));
    for (String event : editor.names("keymapsOnEvents")) {
      readList(Bytes.toText(event), "keymapsOnEvents", event);
    }
    readList(Route.LSP_ATTACH, "lsp", "keymaps");
    for (String file : editor.peek("files").names()) {

      String[] path = {"files", file, "keymaps"};
      String event = NixvimFiles.eventOf(Bytes.toText(file));
      // Unlike an event's keymaps, a file's are global unless they say otherwise.
      collector.addAll(editor.items(path), context(Route.Scope.GLOBAL, event, path));
    }
  }

  private void readList(String event, String... path) {
    collector.addAll(editor.items(path), context(Route.Scope.BUFFER, event, path));
  }

  private static EntryContext context(Route.Scope scope, String event, String... path) {
    return EntryContext.of(NixvimForm.PLAIN, new Route(OptionCursor.option(path), scope, event));
  }

  private List<Slot> enabled(String plugin, List<Slot> items) {
    return editor.switchedBy(items, "plugins", plugin, "enable");
  }

  private void readPlugin(String plugin) {
    Set<String> options = editor.names("plugins", plugin);
    if (options.contains("lazyLoad")
        && editor.setting("plugins", plugin, "lazyLoad", "enable") != Value.Bool.FALSE) {
      String[] path = {"plugins", plugin, "lazyLoad", "settings", "keys"};
      editor
          .at(path)
          .definition()
          .ifPresent(
              keys ->
                  readLazyKeys(
                      plugin,
                      keys,
                      editor.setting("plugins", plugin, "lazyLoad", "settings", "enabled"),
                      OptionCursor.option(path)));
    }
    switch (plugin) {
      case "lsp" -> readLsp();
      case "lz-n" -> readLzn();
      case "telescope" ->
          readPicker(plugin, (name, given) -> name.between("<cmd>Telescope ", "<cr>"));
      case "fzf-lua" ->
          readPicker(
              plugin,
              (name, given) ->
                  name.between(
                          "function() require('fzf-lua').",
                          given.has("settings") ? "({ … }) end" : "() end")
                      .asLua());
      default -> {
        if (!hasRealModules && (options.contains("keymaps") || options.contains("keymap"))) {
          new NixvimPluginKeys(editor, plugin).read();
        }
      }
    }
  }

  private void readLazyKeys(String plugin, Slot keys, Value specEnabled, String option) {
    Value value = keys.value().force();
    if (value == Value.Null.NULL || specEnabled == Value.Bool.FALSE) {
      return;
    }
    Slot guarded =
        specEnabled == Value.Null.NULL || specEnabled == Value.Bool.TRUE
            ? keys
            : keys.under(
                new Condition(null, Unknown.opaque("the spec's \"enabled\""), false, null));
    Route route = new Route(option, Route.Scope.LAZY, "");
    boolean alone = value instanceof Value.Str || value instanceof Attrs;
    List<Slot> written = new ArrayList<>();
    for (Slot item : enabled(plugin, alone ? List.of(guarded) : collector.items(guarded))) {
      if (Snippet.markedIn(item.value()).isEmpty()) {
        written.add(item);
        continue;
      }
      for (Snippet lua : scripts.lua(List.of(item), option)) {
        Snippet list = alone ? lua : lua.between("{ ", "\n}");
        scripts.add(
            list.between("require('lz.n').load({ 'plugin', keys = ", "\n})"),
            Script.Form.CHUNK,
            route);
      }
    }
    LazyKeys.add(
        written,
        EntryContext.of(NixvimForm.LAZY, route.inSequence("spec " + ++lazySpecs)),
        collector);
  }

  private void readLzn() {
    collector.addAll(
        enabled("lz-n", editor.items("plugins", "lz-n", "keymaps")),
        context(Route.Scope.LAZY, "", "plugins", "lz-n", "keymaps"));
    for (Slot spec : editor.items("plugins", "lz-n", "plugins")) {
      if (spec.value().force() instanceof Unknown) {
        collector.reportHidden(spec, "plugins.lz-n.plugins");
      } else if (spec.value().force() instanceof Attrs set && set.slots().containsKey("keys")) {
        Slot keys = requireNonNull(set.slots().get("keys"));
        collector
            .resolved(keys.under(spec.guard()))
            .ifPresent(
                plain ->
                    readLazyKeys(
                        "lz-n",
                        plain,
                        set.get("enabled", Value.Null.NULL).force(),
                        "plugins.lz-n.plugins"));
      }
    }
  }

  private void readLsp() {
    readLspTable("diagnostic", "vim.diagnostic.", "Lsp diagnostic ");
    readLspTable("lspBuf", "vim.lsp.buf.", "Lsp buf ");
    String[] path = {"plugins", "lsp", "keymaps", "extra"};
    collector.addAll(enabled("lsp", editor.items(path)), ofLspPlugin(path));
  }

  /** The plugin joins its three options into one list, in the order in which they are read here. */
  private static EntryContext ofLspPlugin(String... path) {
    Route route = new Route(OptionCursor.option(path), Route.Scope.BUFFER, Route.LSP_ATTACH);
    return EntryContext.of(NixvimForm.PLAIN, route.inSequence("plugins.lsp.keymaps"));
  }

  private void readLspTable(String table, String module, String descriptionPrefix) {
    PlainValue silent =
        collector.plain(Slot.of(editor.setting("plugins", "lsp", "keymaps", "silent")));
    String[] path = {"plugins", "lsp", "keymaps", table};
    readByKey(
        "lsp",
        ofLspPlugin(path),
        path,
        (name, given) ->
            Map.of(
                "action",
                name.between(module, "").asLua(),
                "options",
                OptionCursor.with(
                    new PlainValue.Fields(
                        Map.of("silent", silent, "desc", name.between(descriptionPrefix, "")),
                        null),
                    given instanceof PlainValue.Fields set ? set.fields() : Map.of())));
  }

  private void readPicker(String plugin, BiFunction<PlainValue, PlainValue, PlainValue> action) {
    String[] path = {"plugins", plugin, "keymaps"};
    readByKey(
        plugin,
        context(Route.Scope.GLOBAL, "", path),
        path,
        (name, given) ->
            Map.of("action", action.apply(name, given), "options", given.get("options")));
  }

  /**
   * A table from keys to a name, or to a set with the name as its action. {@code fields} takes the
   * name and that value.
   */
  private void readByKey(
      String plugin,
      EntryContext context,
      String[] path,
      BiFunction<PlainValue, PlainValue, Map<String, PlainValue>> fields) {
    editor
        .byKey(path)
        .forEach(
            (key, definition) -> {
              for (Slot slot : enabled(plugin, List.of(definition))) {
                PlainValue given = collector.plain(slot);
                PlainValue mode =
                    given.has("mode") ? given.get("mode") : new PlainValue.Text("n", null);
                PlainValue entry =
                    new PlainValue.Fields(
                        Map.of("key", new PlainValue.Text(key, slot.name()), "mode", mode), null);
                collector.add(
                    slot,
                    OptionCursor.with(
                        entry,
                        fields.apply(
                            given instanceof PlainValue.Fields ? given.get("action") : given,
                            given)),
                    context,
                    Set.of());
              }
            });
  }
}
