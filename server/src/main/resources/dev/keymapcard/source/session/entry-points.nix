# The config that each pinned framework makes of one module, through its public entry point.
let
  inherit (__resource "inputs") pkgs;
in
{
  nvf = module:
    ((__pinnedFramework "nvf").lib.neovimConfiguration {
      inherit pkgs;
      modules = [ { config = module; } ];
    }).config;

  nixvim = module:
    let
      offered = (__pinnedFramework "nixvim").lib;
      # Until the end of 2024 it had a lib for each system.
      helpers = offered.nixvim or offered.${__system}.helpers;
    in
    ((offered.evalNixvim or helpers.modules.evalNixvim) {
      modules = [ { config = module; } { _module.args.pkgs = lib.mkOverride 1 pkgs; } ];
    }).config;
}
