# A flake's "self". "input" takes a name, and what the flake declares of it.
sourceInfo: lockedNames: input:
let
  inherit (builtins) functionArgs listToAttrs mapAttrs;

  flake = import (sourceInfo.outPath + "/flake.nix");
  declared = listToAttrs (map (name: { inherit name; value = { }; }) lockedNames)
    // mapAttrs (_: _: { }) (functionArgs flake.outputs)
    // flake.inputs or { };
  listed = mapAttrs input (removeAttrs declared [ "self" ]);
  # A flake that declares nothing is a sketch, which means its inputs by their names.
  inputs = if flake ? inputs then listed else __withFallback listed (name: input name { });
  outputs = flake.outputs (inputs // { inherit self; });
  self = __over (sourceInfo // { inherit inputs outputs sourceInfo; _type = "flake"; }) outputs;
in self
