# What a build makes of nvf/keymaps.nix: its JSON, and keymap Lua like that of nvf.
let
  inherit (builtins) concatStringsSep isList toJSON;
  inherit (import ./nvf/keymaps.nix { lib = builtins; }) vim;

  modes = mode:
    if isList mode then "{ ${concatStringsSep ", " (map toJSON mode)} }" else toJSON mode;
  action = km: if km.lua or false then km.action else toJSON km.action;
  call = km: "map(${modes km.mode}, ${toJSON km.key}, ${action km}, ${toJSON km.desc})";
in
{
  json = toJSON vim.keymapData;
  lua = ''
    -- Made from nvf/keymaps.nix by examples/regenerate.
    vim.g.mapleader = ${toJSON vim.globals.mapleader}

    local function map(mode, key, action, desc)
      vim.keymap.set(mode, key, action, { desc = desc, silent = true })
    end

    ${concatStringsSep "\n" (map call vim.keymaps)}

    -- Stand-ins for the plugins that a real build has.
    vim.cmd("command -nargs=* Telescope :")
    vim.cmd("command -nargs=* -range Gitsigns :")
  '';
}
