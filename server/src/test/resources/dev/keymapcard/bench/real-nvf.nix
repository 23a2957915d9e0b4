# A config's keymaps by nvf's own module system, at its cheapest: no packages, and only the keys.
{ nvf, library, config }:
let
  self = (import "${nvf}/flake.nix").outputs { inherit self; nixpkgs.lib = import library; };
  inherit (self.lib.neovimConfiguration { pkgs = { }; modules = [ config ]; }) options;
in
{
  listed = options.vim.keymaps.definitions;
  lazy = map (builtins.mapAttrs (_: spec: spec.keys or null)) options.vim.lazy.plugins.definitions;
}
