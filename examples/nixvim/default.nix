# A nixvim config in several files, with a helper, options of its own and guards.
{ lib, ... }:
{
  imports = [ ./editing.nix ] ++ lib.filesystem.listFilesRecursive ./plugins;

  options.features = {
    git = lib.mkEnableOption "Git integration";
    debugger = lib.mkEnableOption "the debugger";
  };

  config = {
    features.git = true;
    globals.mapleader = " ";

    _module.args.command = key: name: desc: {
      mode = "n";
      inherit key;
      action = "<Cmd>${name}<CR>";
      options = { inherit desc; silent = true; };
    };

    plugins.which-key = {
      enable = true;
      settings.spec = [
        { __unkeyed-1 = "<Leader>f"; group = "Find"; }
        { __unkeyed-1 = "<Leader>g"; group = "Git"; }
      ];
    };
  };
}
