# A config's keymaps by nixvim's own module system, at its cheapest: no packages, and no entry
# merged.
{ nixvim, library, config }:
let
  lib = (import library // { maintainers = { }; });
  extended = lib.extend (import "${nixvim}/lib/overlay.nix");
  evaluated = lib.evalModules {
    specialArgs = { lib = extended; modulesPath = "${nixvim}/modules"; };
    modules = [
      config
      "${nixvim}/modules/top-level"
      { _module.args.pkgs = lib.mkOverride 1 { }; }
    ];
  };
in
evaluated.options.keymaps.definitionsWithLocations
