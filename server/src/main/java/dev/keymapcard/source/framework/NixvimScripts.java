package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.options.Scripts;
import dev.keymapcard.source.options.SettingsLua;
import dev.keymapcard.source.options.Snippet;
import dev.keymapcard.source.script.Script;
import java.util.List;
import java.util.function.UnaryOperator;

/** Every option through which nixvim takes Lua or Vimscript, in the order in which it runs. */
final class NixvimScripts {
  /** nixvim sets its keymaps by a definition of {@code extraConfigLua} of its own. */
  private static final long RANK_OF_KEYMAPS = OptionNode.rankAtDepth(2);

  private final Scripts scripts;
  private final OptionCursor editor;

  private NixvimScripts(Scripts scripts) {
    this.scripts = scripts;
    this.editor = scripts.editor;
  }

  static void gather(Scripts scripts) {
    new NixvimScripts(scripts).gather();
  }

  private void gather() {
    scripts.addLua(definitions("extraConfigLuaPre"), "extraConfigLuaPre");
    for (Slot plugin : items("extraPlugins")) {
      scripts.addChunks(
          scripts.field(plugin, "config"), Script.Language.VIM, Route.global("extraPlugins"));
    }
    scripts.addChunks(
        definitions("extraConfigVim"), Script.Language.VIM, Route.global("extraConfigVim"));
    for (String group : List.of("colorschemes", "plugins")) {
      for (String plugin : editor.peek(group).definedNames()) {
        addPlugin(group, plugin);
      }
    }
    for (OptionNode.Part part : editor.peek("extraConfigLua").parts()) {
      if (part.rank() >= RANK_OF_KEYMAPS) {
        scripts.passKeymaps();
      }
      scripts.addLua(List.of(part.slot()), "extraConfigLua");
    }
    scripts.passKeymaps();
    scripts.addLua(definitions("extraConfigLuaPost"), "extraConfigLuaPost");
    scripts.addAutocommands("autoCmd");
    addLsp();
    new NixvimFiles(scripts).gather();
  }

  private List<Slot> definitions(String... path) {
    return Scripts.definitions(editor.peek(path));
  }

  private List<Slot> items(String... path) {
    return editor.peek(path).definition().map(editor.collector::items).orElse(List.of());
  }

  private void addPlugin(String group, String plugin) {
    OptionNode node = editor.peek(group, plugin);
    UnaryOperator<List<Slot>> enabled = slots -> editor.switchedBy(slots, group, plugin, "enable");
    boolean lazy =
        node.defines("lazyLoad")
            && editor.setting(group, plugin, "lazyLoad", "enable") != Value.Bool.FALSE;
    String event = lazy ? Route.LOADING + Bytes.toText(plugin) : "";
    for (String part :
        node.defines("luaConfig") ? List.of("pre", "content", "post") : List.<String>of()) {
      String[] path = {group, plugin, "luaConfig", part};
      scripts.addChunks(
          enabled.apply(definitions(path)),
          Script.Language.LUA,
          new Route(OptionCursor.option(path), Route.Scope.GLOBAL, event));
    }
    if (lazy) {
      addHooks(
          node.at("lazyLoad", "settings"),
          enabled,
          event,
          OptionCursor.option(group, plugin, "lazyLoad", "settings"));
    }
    if (node.defines("settings")) {
      SettingsLua.add(
          scripts, enabled, node.at("settings"), OptionCursor.option(group, plugin, "settings"));
    }
    if (plugin.equals("lz-n") || plugin.equals("lazy")) {
      for (Slot spec : items(group, plugin, "plugins")) {
        addHooks(
            editor.collector.node(spec),
            enabled,
            Route.LOADING + "a plugin",
            OptionCursor.option(group, plugin, "plugins"));
      }
    }
  }

  /** The functions that a spec of lz.n or lazy.nvim has called when its plugin is loaded. */
  private void addHooks(
      OptionNode spec, UnaryOperator<List<Slot>> enabled, String event, String option) {
    if (spec.defines("enabled") && spec.at("enabled").value().force() == Value.Bool.FALSE) {
      return;
    }
    for (String hook : List.of("beforeAll", "init", "before", "config", "after")) {
      if (spec.defines(hook)) {
        Route route =
            new Route(
                option,
                Route.Scope.GLOBAL,
                hook.equals("beforeAll") || hook.equals("init") ? "" : event);
        for (Snippet function :
            scripts.lua(enabled.apply(Scripts.definitions(spec.at(hook))), option)) {
          scripts.add(function, Script.Form.CALLBACK, route);
        }
      }
    }
  }

  private void addLsp() {
    addOnAttach(definitions("lsp", "onAttach"), "", "lsp.onAttach");
    addOnAttach(
        editor.switchedBy(definitions("plugins", "lsp", "onAttach"), "plugins", "lsp", "enable"),
        "",
        "plugins.lsp.onAttach");
    for (String hook : List.of("preConfig", "postConfig")) {
      scripts.addLua(
          editor.switchedBy(definitions("plugins", "lsp", hook), "plugins", "lsp", "enable"),
          "plugins.lsp." + hook);
    }
    for (String server : editor.peek("plugins", "lsp", "servers").definedNames()) {
      String[] path = {"plugins", "lsp", "servers", server, "onAttach", "function"};
      List<Slot> bodies = editor.switchedBy(definitions(path), "plugins", "lsp", "enable");
      addOnAttach(
          editor.switchedBy(bodies, "plugins", "lsp", "servers", server, "enable"),
          server,
          OptionCursor.option(path));
      addServer(server, "extraOptions", "plugins", "lsp", "servers");
    }
    for (String server : editor.peek("lsp", "servers").definedNames()) {
      addServer(server, "config", "lsp", "servers");
      addServer(server, "settings", "lsp", "servers");
    }
  }

  private void addOnAttach(List<Slot> bodies, String server, String option) {
    for (Snippet body : scripts.lua(bodies, option)) {
      scripts.addOnAttach(body.asOnAttach(), server, option);
    }
  }

  private void addServer(String server, String settings, String... servers) {
    OptionNode node = editor.peek(servers).at(server);
    String option =
        OptionCursor.option(servers) + "." + OptionCursor.option(server, settings, "on_attach");
    List<Slot> functions = Scripts.definitions(node.at(settings, "on_attach"));
    boolean any = server.equals("*");
    for (Snippet function :
        scripts.lua(
            any
                ? functions
                : new OptionCursor(node, editor.collector).switchedBy(functions, "enable"),
            option)) {
      scripts.addOnAttach(function, any ? "" : server, option);
    }
  }
}
