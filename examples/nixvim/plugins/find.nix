{
  plugins.web-devicons.enable = true;
  plugins.telescope = {
    enable = true;
    keymaps = {
      "<Leader>ff" = { action = "find_files"; options.desc = "Files"; };
      "<Leader>fg" = { action = "live_grep"; options.desc = "Text in project"; };
      "<Leader>fb" = { action = "buffers"; options.desc = "Open buffers"; };
    };
    # The picker's own keys are not Neovim keymaps.
    settings.defaults.mappings.i."<C-j>" = "move_selection_next";
  };
}
