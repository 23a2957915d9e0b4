package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.pinned.Recipe;
import dev.keymapcard.source.pinned.Rows;
import java.util.List;

/** nixvim's real modules, of which a few make keymaps for their plugin's commands. */
final class NixvimRecipe implements Recipe {
  @Override
  public String name() {
    return "nixvim";
  }

  @Override
  public Share shareOf(List<String> option) {
    String path = String.join(".", option);
    if (path.endsWith(".lazyLoad.settings.keys")) {
      return Share.EMPTY_LIST;
    }
    return switch (path) {
      case "keymaps", "plugins.lz-n.plugins" -> Share.EMPTY_LIST;
      case "_module",
          "lib",
          "nixpkgs",
          "files",
          "extraFiles",
          "autoCmd",
          "extraConfigLua",
          "extraConfigLuaPre",
          "extraConfigLuaPost",
          "extraConfigVim",
          "keymapData",
          "keymapsOnEvents",
          "lsp.keymaps",
          "plugins.lsp.keymaps",
          "plugins.lz-n.keymaps",
          "plugins.telescope.keymaps",
          "plugins.fzf-lua.keymaps" ->
          Share.NOTHING;
      default -> Share.ALL;
    };
  }

  @Override
  public void list(OptionNode options, Rows rows) {
    rows.addAll(options.at("keymaps"), Route.global("keymaps"), null);
    for (String event : options.at("keymapsOnEvents").names()) {
      rows.addAll(
          options.at("keymapsOnEvents", event),
          new Route(
              OptionCursor.option("keymapsOnEvents", event),
              Route.Scope.BUFFER,
              Bytes.toText(event)),
          null);
    }
  }
}
