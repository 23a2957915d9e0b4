{
  vim = {
    # The keys are those of keymaps.nix, and no others.
    vendoredKeymaps.enable = false;
    telescope.enable = true;
    git.gitsigns.enable = true;
  };
}
