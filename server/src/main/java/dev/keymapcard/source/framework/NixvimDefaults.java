package dev.keymapcard.source.framework;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.OptionNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The two defaults of nixvim's plugin modules that have been the same in every release. */
record NixvimDefaults(OptionNode editor) implements OptionNode.Defaults {

  /** The plugins that another module may switch on, each with a part of that module's name. */
  private static final Map<String, String> BROUGHT_BY =
      Map.of(
          "telescope", "sioyek",
          "gitsigns", "none-ls",
          "copilot-lua", "copilot",
          "codecompanion", "codecompanion",
          "idris2", "lsp",
          "lsp", "",
          "lspconfig", "",
          "web-devicons", "");

  @Override
  public Optional<Value> at(List<String> path) {
    if (path.isEmpty() || !path.get(0).equals("plugins")) {
      return Optional.empty();
    }
    return switch (String.join(".", path.subList(Math.min(2, path.size()), path.size()))) {
      case "", "lazyLoad" -> Optional.of(Attrs.EMPTY);
      case "enable" ->
          mayBeBroughtAlong(path.get(1)) ? Optional.empty() : Optional.of(Value.Bool.FALSE);
      case "lazyLoad.enable" -> isLazy(editor.at("plugins", path.get(1), "lazyLoad", "settings"));
      default -> Optional.empty();
    };
  }

  private boolean mayBeBroughtAlong(String plugin) {
    String bringer = plugin.contains("cmp") ? "cmp" : BROUGHT_BY.get(plugin);
    return bringer != null
        && editor.at("plugins").definedNames().stream()
            .anyMatch(name -> name.contains(bringer) && !name.equals(plugin));
  }

  private static Optional<Value> isLazy(OptionNode settings) {
    boolean undecided = !settings.hidden().isEmpty();
    for (String name : settings.definedNames()) {
      Slot setting = settings.at(name).closed().definition().orElse(null);
      if (setting != null
          && setting.doubt() == null
          && setting.value().force() != Value.Null.NULL) {
        return Optional.of(Value.Bool.TRUE);
      }
      undecided |= setting != null && setting.doubt() != null;
    }
    return undecided ? Optional.empty() : Optional.of(Value.Bool.FALSE);
  }
}
