package dev.keymapcard.nvim;

import java.util.ArrayList;
import java.util.List;

/** The command line that starts a Neovim for us. */
final class NeovimCommand {
  private NeovimCommand() {}

  /**
   * Our arguments go right after Neovim's name; after a wrapper's own, if there is no such name.
   */
  static List<String> withOurArguments(List<String> command) {
    List<String> result = new ArrayList<>(command);
    int place = 1;
    if (result.get(0).matches("(.*/)?nix") && result.contains("run")) {
      if (!result.contains("--")) {
        result.add("--");
      }
      place = result.indexOf("--") + 1;
    } else {
      while (place < result.size() && !namesNeovim(result, place - 1)) {
        place++;
      }
    }
    // -V1 makes Neovim record the script and line of maps that Lua sets.
    result.addAll(
        place,
        List.of(
            "--embed",
            "--headless",
            "-n",
            "-i",
            "NONE",
            "-V1",
            "--cmd",
            "lua loadstring(vim.env.KEYMAP_CARD_STARTUP)()"));
    return result;
  }

  private static boolean namesNeovim(List<String> command, int index) {
    String word = command.get(index);
    // After an option, "nvim" is more likely a folder or a profile.
    boolean isOptionsValue =
        index > 0 && command.get(index - 1).matches("-[^c-].*|--(?!command$).+");
    return !isOptionsValue
        && word.matches(index == 0 ? "(.*/)?n?vim?(\\.appimage)?" : "([^ #=]*/)?nvim");
  }
}
