package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.options.Scripts;
import dev.keymapcard.source.options.SettingsLua;
import dev.keymapcard.source.options.Snippet;
import dev.keymapcard.source.script.Script;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Every option through which nvf takes Lua, in the order in which it runs. */
final class NvfScripts {
  /** Options that hold no plugin's settings, or have a reader of their own. */
  private static final Set<String> NO_SETTINGS =
      Set.of(
          "keymaps",
          "keymapData",
          "maps",
          "luaConfigRC",
          "pluginRC",
          "luaConfigPre",
          "luaConfigPost",
          "autocmds",
          "extraPlugins",
          "lazy",
          "options",
          "package",
          "mappings",
          "servers");

  /** The Lua of a lazy plugin, in the order in which it runs. */
  static final List<String> HOOKS = List.of("beforeAll", "before", "beforeSetup", "after");

  private static final int MAX_DEPTH = 6;

  private final Scripts scripts;
  private final OptionCursor editor;

  private NvfScripts(Scripts scripts) {
    this.scripts = scripts;
    this.editor = scripts.editor;
  }

  static void gather(Scripts scripts) {
    new NvfScripts(scripts).gather();
  }

  private void gather() {
    for (Slot folder : items("additionalRuntimePaths")) {
      Value value = folder.value().force();
      Scripts.pathOf(value instanceof Attrs set ? set.get("path", value) : value)
          .ifPresent(scripts::addToRuntimePath);
    }
    scripts.addLua(Scripts.definitions(editor.peek("vim", "luaConfigPre")), "vim.luaConfigPre");
    NvfDag init = NvfDag.ofInitFile().read(scripts, "vim", "luaConfigRC");
    for (String section : init.sorted()) {
      switch (section) {
        case NvfDag.LAZY -> addLazyPlugins();
        case NvfDag.PLUGINS ->
            addSorted(new NvfDag().read(scripts, "vim", "pluginRC"), "vim.pluginRC");
        case NvfDag.EXTRA_PLUGINS -> addSorted(extraPlugins(), "vim.extraPlugins");
        case NvfDag.MAPPINGS -> scripts.passKeymaps();
        default -> {}
      }
      scripts.addLua(init.codeOf(section), "vim.luaConfigRC");
    }
    scripts.addLua(Scripts.definitions(editor.peek("vim", "luaConfigPost")), "vim.luaConfigPost");
    for (Slot file : items("extraLuaFiles")) {
      for (Snippet lua : scripts.file(file, Script.Language.LUA, "vim.extraLuaFiles")) {
        scripts.addFile(lua, Script.Language.LUA, Route.global("vim.extraLuaFiles"));
      }
    }
    scripts.addAutocommands("vim", "autocmds");
    editor.peek("vim", "lsp", "servers").definedNames().forEach(this::addServer);
    findSettings(List.of("vim"));
  }

  private List<Slot> items(String option) {
    return editor.peek("vim", option).definition().map(editor.collector::items).orElse(List.of());
  }

  private void addSorted(NvfDag dag, String option) {
    for (String name : dag.sorted()) {
      scripts.addLua(dag.codeOf(name), option);
    }
  }

  private NvfDag extraPlugins() {
    NvfDag dag = new NvfDag();
    OptionNode plugins = editor.peek("vim", "extraPlugins");
    for (String name : plugins.definedNames()) {
      dag.add(
          name,
          Scripts.definitions(plugins.at(name, "setup")),
          NvfDag.names(
              plugins
                  .at(name, "after")
                  .definition()
                  .map(slot -> slot.value().force())
                  .orElse(null)));
    }
    for (Slot spec : unnamedIn(plugins)) {
      dag.add("~", scripts.field(spec, "setup"), List.of());
    }
    return dag;
  }

  /** The members that are named by a package's {@code pname}, which is unknown. */
  private static List<Slot> unnamedIn(OptionNode plugins) {
    List<Slot> specs = new ArrayList<>();
    for (Slot hidden : plugins.hidden()) {
      ((Unknown) hidden.value().force())
          .unnamed()
          .forEach(spec -> specs.add(spec.under(hidden.guard())));
    }
    return specs;
  }

  private void addLazyPlugins() {
    OptionNode plugins = editor.peek("vim", "lazy", "plugins");
    for (String name : plugins.definedNames()) {
      addLazyPlugin(plugins.at(name), name);
    }
    for (Slot spec : unnamedIn(plugins)) {
      addLazyPlugin(editor.collector.node(spec), "*");
    }
  }

  private void addLazyPlugin(OptionNode spec, String name) {
    OptionCursor cursor = new OptionCursor(spec, editor.collector);
    UnaryOperator<List<Slot>> enabled =
        slots ->
            spec.defines("enabled") && cursor.setting("enabled") != Value.Null.NULL
                ? cursor.switchedBy(slots, "enabled")
                : slots;
    String loading = Route.LOADING + (name.equals("*") ? "a plugin" : Bytes.toText(name));
    for (String hook : HOOKS) {
      if (spec.defines(hook)) {
        String option = OptionCursor.option("vim", "lazy", "plugins", name, hook);
        Route route =
            new Route(option, Route.Scope.GLOBAL, hook.equals("beforeAll") ? "" : loading);
        for (Snippet lua : scripts.lua(enabled.apply(Scripts.definitions(spec.at(hook))), option)) {
          scripts.add(lua.asBlock(), Script.Form.CHUNK, route);
        }
      }
    }
    if (spec.defines("setupOpts")) {
      SettingsLua.add(
          scripts,
          enabled,
          spec.at("setupOpts"),
          OptionCursor.option("vim", "lazy", "plugins", name, "setupOpts"));
    }
  }

  private void addServer(String name) {
    OptionNode server = editor.peek("vim", "lsp", "servers", name);
    String option = OptionCursor.option("vim", "lsp", "servers", name, "on_attach");
    if (server.defines("on_attach")
        && !(server.defines("enable") && server.at("enable").value().force() == Value.Bool.FALSE)) {
      for (Snippet function : scripts.lua(Scripts.definitions(server.at("on_attach")), option)) {
        scripts.addOnAttach(function, name.equals("*") ? "" : name, option);
      }
    }
  }

  private void findSettings(List<String> path) {
    OptionNode node = editor.peek(path.toArray(String[]::new));
    if (path.size() > MAX_DEPTH
        || (path.size() > 1 && !SettingsLua.mayBeIn(node))
        || !node.isGroup()) {
      return;
    }
    for (String name : node.definedNames()) {
      if (name.equals("setupOpts")) {
        SettingsLua.add(
            scripts,
            slots -> editor.switchedBy(slots, below(path, "enable")),
            node.at(name),
            OptionCursor.option(below(path, name)));
      } else if (!NO_SETTINGS.contains(name)) {
        findSettings(List.of(below(path, name)));
      }
    }
  }

  private static String[] below(List<String> path, String name) {
    String[] longer = path.toArray(new String[path.size() + 1]);
    longer[path.size()] = name;
    return longer;
  }
}
