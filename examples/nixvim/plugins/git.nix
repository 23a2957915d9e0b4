{ config, lib, command, ... }:
lib.mkIf config.features.git {
  plugins.gitsigns.enable = true;
  keymaps = [
    (command "]h" "Gitsigns next_hunk" "Next hunk")
    (command "[h" "Gitsigns prev_hunk" "Previous hunk")
    (command "<Leader>gs" "Gitsigns stage_hunk" "Stage hunk")
    # Two alternatives for one key are no duplicate.
    (if config.plugins.telescope.enable then
      command "<Leader>gl" "Telescope git_commits" "Browse commits"
    else
      command "<Leader>gl" "terminal git log" "Show the log")
  ];
}
