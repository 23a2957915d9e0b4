package dev.keymapcard.source.files;

import dev.keymapcard.text.SourceText;
import java.util.List;
import java.util.function.Predicate;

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

  public static boolean passes(SourceText text) {
    return passes(text::mentions);
  }

  public static boolean passes(Predicate<String> mentioned) {
    for (String word : WORDS) {
      if (mentioned.test(word)) {
        return true;
      }
    }
    return mentioned.test("action") && (mentioned.test("key") || mentioned.test("maps"));
  }
}
