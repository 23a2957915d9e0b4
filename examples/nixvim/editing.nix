{ lib, pkgs, command, ... }:
let
  directions = { h = "left"; j = "below"; k = "above"; l = "right"; };
in
{
  keymaps = [
    (command "<Leader>w" "write" "Save file")
    (command "<Leader>q" "confirm qall" "Quit")
    { mode = "x"; key = "<"; action = "<gv"; options.desc = "Outdent"; }
    { mode = "x"; key = ">"; action = ">gv"; options.desc = "Indent"; }
  ]
  ++ lib.mapAttrsToList
    (key: side: command "<C-${key}>" "wincmd ${key}" "Window ${side}") directions
  ++ map (n: command "<Leader>${n}" "tabnext ${n}" "Tab ${n}") [ "1" "2" "3" ]
  # Nothing in this config decides this guard, so the card marks the entry as conditional.
  ++ lib.optional pkgs.stdenv.isDarwin (command "<D-s>" "write" "Save file");
}
