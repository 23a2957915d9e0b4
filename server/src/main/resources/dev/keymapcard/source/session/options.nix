# The few options of the frameworks and their hosts whose types decide how definitions merge.
# A null _file keeps them out of the "options" argument, where they would pass for the real ones.
let
  inherit (lib) mkOption;
  inherit (lib.types) attrsOf deferredModule lazyAttrsOf listOf submoduleWith;

  typed = type: mkOption { inherit type; };
  # A module that reads entries back finds the framework's defaults in each.
  ifSet = fill: entry: if builtins.isAttrs entry then fill entry else entry;
  fillNvf = ifSet (entry: {
    desc = null;
    lua = false;
    silent = true;
    noremap = true;
    expr = false;
    nowait = false;
    script = false;
    unique = false;
  } // entry);
  nixvimOptions = lib.genAttrs [
    "desc" "silent" "noremap" "remap" "expr" "nowait" "script" "unique" "buffer"
  ] (_: null);
  fillNixvim = ifSet (entry:
    { mode = ""; } // entry // { options = nixvimOptions // entry.options or { }; });
  entries = typed (listOf null) // { _complete = map fillNixvim; };
  byKey = typed (attrsOf null);
  pickers = byKey // {
    _complete = builtins.mapAttrs (_: ifSet (entry: fillNixvim ({ mode = "n"; } // entry)));
  };
  fillLazyKey = ifSet (key: fillNvf ({ action = null; ft = null; } // key));
  fillLazySpec = ifSet (spec: spec // {
    keys =
      if builtins.isList (spec.keys or null) then map fillLazyKey spec.keys else spec.keys or null;
  });
  system = modules: specialArgs: submoduleWith { inherit modules specialArgs; open = true; };
  modulesByName = typed (lazyAttrsOf deferredModule);
in
rec {
  editor = {
    _file = null;
    options = {
      vim.keymaps = entries // { _complete = map fillNvf; };
      vim.keymapData = typed (attrsOf (listOf null));
      vim.maps = typed (attrsOf (attrsOf null)) // {
        _complete = builtins.mapAttrs (_: builtins.mapAttrs (_: fillNvf));
      };
      vim.binds.whichKey.register = byKey;
      vim.lazy.plugins._complete = builtins.mapAttrs (_: fillLazySpec);

      keymaps = entries;
      keymapData = typed (attrsOf (listOf null));
      keymapsOnEvents = typed (attrsOf (listOf null)) // {
        _complete = builtins.mapAttrs (_: map fillNixvim);
      };
      lsp.keymaps = entries;
      plugins.lsp.keymaps = { lspBuf = byKey; diagnostic = byKey; extra = entries; };
      plugins.telescope.keymaps = pickers;
      plugins.fzf-lua.keymaps = pickers;
      lib = typed (lazyAttrsOf null);
    };
    config.lib.nixvim = lib.nixvim;
  };

  # NixOS, nix-darwin or Home Manager. A lone file may be for either a host or the editor itself.
  host = { config, ... }@given: {
    _file = null;
    imports = [ editor ];
    config._module.args.pkgs = lib.mkOptionDefault (__resource "inputs").pkgs;
    # A link has the content of its target, which is all that a reader needs of it.
    config.lib.file = lib.mkOptionDefault { mkOutOfStoreSymlink = target: target; };
    options = {
      programs.nixvim = typed (system [ editor ] { });
      programs.nvf.settings = typed (system [ editor ] { });
      home-manager.sharedModules = typed (listOf null);
      home-manager.extraSpecialArgs = typed (lazyAttrsOf null);
      home-manager.users = typed (attrsOf (system
        ([ host ] ++ config.home-manager.sharedModules)
        ({ osConfig = config; lib = if __isKnown given.lib then given.lib else lib; }
          // config.home-manager.extraSpecialArgs)));
    };
  };

  flakeParts = {
    _file = null;
    options.perSystem = typed deferredModule;
    options.flake = {
      modules = typed (lazyAttrsOf (lazyAttrsOf deferredModule));
      nixosConfigurations = typed (lazyAttrsOf null);
      darwinConfigurations = typed (lazyAttrsOf null);
      homeConfigurations = typed (lazyAttrsOf null);
      lib = typed (lazyAttrsOf null);
    } // lib.genAttrs [
      "nixosModules" "darwinModules" "homeModules" "homeManagerModules" "nixvimModules" "nvfModules"
    ] (_: modulesByName);
  };

  perSystem._file = null;
  perSystem.options =
    lib.genAttrs [ "packages" "legacyPackages" "apps" "checks" "nixvimConfigurations" ]
      (_: typed (lazyAttrsOf null));
}
