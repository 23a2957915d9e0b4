# The Neovim plugin, with the command's path built in.
{ lib, vimUtils, keymap-card }:
vimUtils.buildVimPlugin {
  pname = "keymap-card.nvim";
  inherit (keymap-card) version;

  src = lib.fileset.toSource {
    root = ../.;
    fileset = lib.fileset.unions [
      ../lua
      ../nvim-plugin/doc
      ../nvim-plugin/plugin
      ../nvim-plugin/syntax
    ];
  };

  # One flat plugin, since nixvim may merge it with others.
  postPatch = ''
    mv nvim-plugin/* .
    rmdir nvim-plugin
    echo 'return "${lib.getExe keymap-card}"' >lua/keymap-card/launcher.lua
  '';

  meta = { inherit (keymap-card.meta) description license; };
}
