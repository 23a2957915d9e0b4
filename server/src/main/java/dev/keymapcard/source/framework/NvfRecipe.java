package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.pinned.Recipe;
import dev.keymapcard.source.pinned.Rows;
import java.util.List;

/** nvf's real modules, which make keymaps in three ways: listed, lazy, and in Lua. */
final class NvfRecipe implements Recipe {
  @Override
  public String name() {
    return "nvf";
  }

  @Override
  public Share shareOf(List<String> option) {
    String path = String.join(".", option);
    if (path.equals("vim.keymaps")
        || (option.size() == 5 && path.startsWith("vim.lazy.plugins.") && path.endsWith(".keys"))) {
      return Share.EMPTY_LIST;
    }
    if (path.endsWith(".on_attach")) {
      return Share.EMPTY_LUA;
    }
    if (option.size() == 5
        && path.startsWith("vim.lazy.plugins.")
        && NvfScripts.HOOKS.contains(option.get(4))) {
      return Share.NOTHING;
    }
    return switch (path) {
      case "vim.maps",
          "vim.luaConfigRC",
          "vim.pluginRC",
          "vim.luaConfigPre",
          "vim.luaConfigPost",
          "vim.extraLuaFiles",
          "vim.autocmds",
          "vim.keymapData",
          "vim.binds.whichKey.register",
          "vim.binds.whichKey.setupOpts" ->
          Share.NOTHING;
      default -> option.size() == 1 && !path.equals("vim") ? Share.NOTHING : Share.ALL;
    };
  }

  @Override
  public void list(OptionNode options, Rows rows) {
    OptionNode vim = options.at("vim");
    // With lazy loading off, nvf itself moves these keys to vim.keymaps.
    if (vim.at("lazy", "enable").value().force() != Value.Bool.FALSE) {
      listLazyKeys(vim.at("lazy", "plugins"), rows);
    }
    rows.addAll(vim.at("keymaps"), Route.global("vim.keymaps"), null);
    NvfOwnLua.list(vim, rows);
    if (vim.at("binds", "whichKey", "register").value().force() instanceof Attrs register) {
      for (String prefix : register.slots().keySet()) {
        rows.nameGroup(Bytes.toText(prefix), register.text(prefix));
      }
    }
  }

  private static void listLazyKeys(OptionNode plugins, Rows rows) {
    for (String name : plugins.names()) {
      OptionNode spec = plugins.at(name);
      Value enabled =
          spec.definition().isEmpty() ? Value.Bool.FALSE : spec.at("enabled").value().force();
      if (enabled != Value.Bool.FALSE) {
        rows.addAll(
            spec.at("keys"),
            new Route(
                OptionCursor.option("vim", "lazy", "plugins", name, "keys"), Route.Scope.LAZY, ""),
            enabled instanceof Attrs
                ? new Condition(null, Unknown.opaque("the spec's \"enabled\""), false, null)
                : null);
      }
    }
  }
}
