package dev.keymapcard.source.files;

import java.util.List;

/** A quick look at whether a Nix text can have to do with keymaps. It may say yes too often. */
public final class KeymapPrefilter {
  private static final List<String> WORDS =
      List.of(
          "eymap",
          "mapleader",
          "maplocalleader",
          "<leader>",
          "<Leader>",
          "<cmd>",
          "<Cmd>",
          "<CR>",
          "<cr>",
          "<C-",
          "lspBuf",
          "__unkeyed",
          "vim.maps",
          "mappings");

  private KeymapPrefilter() {}

  public static boolean passes(String text) {
    for (String word : WORDS) {
      if (text.contains(word)) {
        return true;
      }
    }
    return text.contains("action") && (text.contains("key") || text.contains("maps"));
  }
}
