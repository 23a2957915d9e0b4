package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.modules.Witness;
import dev.keymapcard.nix.syntax.Bytes;
import dev.keymapcard.source.options.OptionCursor;
import dev.keymapcard.source.pinned.Recipe;
import dev.keymapcard.source.pinned.Rows;
import java.util.List;
import java.util.Map;

/** nvf's real modules, which make keymaps in three ways: listed, lazy, and on LspAttach. */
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
    return switch (path) {
      case "vim.maps",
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
    listLspKeys(vim.at("lsp"), rows);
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

  /** These are set by Lua text, but their keys and descriptions are options. */
  private static void listLspKeys(OptionNode lsp, Rows rows) {
    Value enabled =
        lsp.value().force() instanceof Attrs set
            ? set.get("enable", Value.Bool.FALSE)
            : Value.Bool.FALSE;
    if (enabled.force() == Value.Bool.FALSE
        || !(lsp.at("mappings").value().force() instanceof Attrs keys)) {
      return;
    }
    Condition guard =
        new Condition(
            Witness.reasonFor(enabled),
            enabled.force() instanceof Unknown unknown ? unknown : null,
            false,
            null);
    for (Map.Entry<String, Slot> key : keys.slots().entrySet()) {
      Attrs entry =
          Attrs.of(
              Map.of(
                  "key", key.getValue().value(),
                  "mode", Value.Str.of("n"),
                  "desc", lsp.at("mappings", key.getKey()).description(),
                  "lua", Value.Bool.TRUE,
                  "action", Unknown.opaque("nvf's Lua")));
      rows.add(
          Slot.of(entry).under(guard),
          new Route("vim.lsp.mappings", Route.Scope.BUFFER, Route.LSP_ATTACH),
          Long.MAX_VALUE);
    }
  }
}
