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
    let flake = __pinnedFramework "nixvim";
    in
    ((flake.lib.evalNixvim or flake.lib.nixvim.modules.evalNixvim) {
      modules = [ { config = module; } { _module.args.pkgs = lib.mkOverride 1 pkgs; } ];
    }).config;
}
