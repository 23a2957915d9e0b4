package dev.keymapcard.source.framework;

import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.options.Scripts;
import dev.keymapcard.source.pinned.Rows;
import dev.keymapcard.source.script.Script;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The Lua in which nvf's modules set keymaps. Only the sections that are known to do so are
 * evaluated: the others print the user's settings, each edit of which would then cost a new run.
 */
final class NvfOwnLua {
  /** The sections that serve one language, and its name. */
  private static final List<Map.Entry<String, String>> LANGUAGES =
      List.of(
          Map.entry("rustaceanvim", "Rust"),
          Map.entry("nvim-metals", "Scala"),
          Map.entry("haskell-tools-nvim", "Haskell"));

  /**
   * Older releases call it from each server's {@code on_attach}, newer ones from one autocommand.
   */
  private static final MappedText ATTACH =
      MappedText.unplaced(
          "\nvim.api.nvim_create_autocmd('LspAttach', { callback = function(event)"
              + " default_on_attach(vim.lsp.get_client_by_id(event.data.client_id), event.buf) end })");

  private final OptionNode vim;
  private final Rows rows;

  private NvfOwnLua(OptionNode vim, Rows rows) {
    this.vim = vim;
    this.rows = rows;
  }

  static void list(OptionNode vim, Rows rows) {
    new NvfOwnLua(vim, rows).list();
  }

  private void list() {
    rows.addLua(
        section("pluginRC", "lsp-setup"),
        text -> MappedText.join(List.of(text, ATTACH)),
        Script.Form.CHUNK,
        Route.global("vim.lsp.mappings"));
    for (Map.Entry<String, String> language : LANGUAGES) {
      for (String option : List.of("pluginRC", "luaConfigRC")) {
        rows.addLua(
            servedBy(section(option, language.getKey()), language.getValue()),
            text -> text,
            Script.Form.CHUNK,
            Route.global("vim." + option));
      }
    }
    addOnAttach(
        member(Scripts.definitions(vim.at("globals")), "haskell_tools", "hls"),
        "Haskell",
        "vim.globals");
    for (String server : List.of("omnisharp", "csharp_ls")) {
      addOnAttach(
          member(Scripts.definitions(vim.at("lsp", "servers")), server), "C#", "vim.lsp.servers");
    }
    rows.addLua(
        member(Scripts.definitions(vim.at("lazy", "plugins")), "toggleterm-nvim", "after"),
        text -> text,
        Script.Form.CHUNK,
        new Route(
            "vim.lazy.plugins.toggleterm-nvim.after",
            Route.Scope.GLOBAL,
            Route.LOADING + "toggleterm-nvim"));
  }

  private void addOnAttach(List<Slot> settings, String language, String option) {
    rows.addLua(
        servedBy(member(settings, "on_attach", "expr"), language),
        text -> text,
        Script.Form.CALLBACK,
        new Route(option, Route.Scope.GLOBAL, Route.LSP_ATTACH));
  }

  private static List<Slot> servedBy(List<Slot> lua, String language) {
    Condition served =
        new Condition(null, Unknown.opaque("the server is that of " + language), false, null);
    return lua.stream().map(slot -> slot.under(served)).toList();
  }

  private List<Slot> section(String option, String name) {
    List<Slot> code = new ArrayList<>();
    for (Slot entry : member(Scripts.definitions(vim.at(option)), name)) {
      code.addAll(
          entry.value().force() instanceof Attrs ? rows.field(entry, "data") : List.of(entry));
    }
    return code;
  }

  /**
   * It goes by the definitions, since their merged value no longer tells which switch made each.
   */
  private List<Slot> member(List<Slot> definitions, String... path) {
    List<Slot> found = definitions;
    for (String name : path) {
      found = found.stream().flatMap(set -> rows.field(set, name).stream()).toList();
    }
    return found;
  }
}
