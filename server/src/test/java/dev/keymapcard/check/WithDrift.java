package dev.keymapcard.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.text.Json;
import java.util.List;

/** Checks declared entries against a real Neovim that starts with some Lua. */
abstract class WithDrift extends InSandbox {
  private static final String PRELUDE =
      """
      vim.g.mapleader = ' '
      local function map(mode, key, action, desc, more)
        vim.keymap.set(mode, key, action, vim.tbl_extend('force', { desc = desc, silent = true }, more or {}))
      end
      """;

  final Nvim nvim;

  WithDrift(Nvim nvim) {
    this.nvim = nvim;
  }

  static ObjectNode km(String mode, String key, String action, String desc) {
    return Json.object().put("mode", mode).put("key", key).put("action", action).put("desc", desc);
  }

  Outcome drift(String lua, ObjectNode... entries) {
    ObjectNode root = Json.object();
    root.putArray("01-Keys").addAll(List.of(entries));
    return box.write("keymaps.json", Json.print(root))
        .drift("keymaps.json", nvim, PRELUDE + lua, "notes.txt");
  }
}
