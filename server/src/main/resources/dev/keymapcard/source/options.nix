# The few options of the frameworks and their hosts whose types decide how definitions merge.
let
  inherit (lib) mkOption;
  inherit (lib.types) attrsOf deferredModule lazyAttrsOf listOf submoduleWith;

  typed = type: mkOption { inherit type; };
  entries = typed (listOf null);
  byKey = typed (attrsOf null);
  system = modules: specialArgs: submoduleWith { inherit modules specialArgs; open = true; };
  modulesByName = typed (lazyAttrsOf deferredModule);
in
rec {
  editor = {
    options = {
      vim.keymaps = entries;
      vim.keymapData = typed (attrsOf (listOf null));
      vim.maps = typed (attrsOf (attrsOf null));
      vim.binds.whichKey.register = byKey;

      keymaps = entries;
      keymapData = typed (attrsOf (listOf null));
      keymapsOnEvents = typed (attrsOf (listOf null));
      lsp.keymaps = entries;
      plugins.lsp.keymaps = { lspBuf = byKey; diagnostic = byKey; extra = entries; };
      plugins.telescope.keymaps = byKey;
      plugins.fzf-lua.keymaps = byKey;
      lib = typed (lazyAttrsOf null);
    };
    config.lib.nixvim = lib.nixvim;
  };

  # NixOS, nix-darwin or Home Manager. A lone file may be for either a host or the editor itself.
  host = { config, ... }: {
    imports = [ editor ];
    options = {
      programs.nixvim = typed (system [ editor ] { });
      programs.nvf.settings = typed (system [ editor ] { });
      home-manager.sharedModules = typed (listOf null);
      home-manager.extraSpecialArgs = typed (lazyAttrsOf null);
      home-manager.users = typed (attrsOf (system
        ([ host ] ++ config.home-manager.sharedModules)
        ({ osConfig = config; } // config.home-manager.extraSpecialArgs)));
    };
  };

  flakeParts = {
    options.perSystem = typed deferredModule;
    options.flake = {
      modules = typed (lazyAttrsOf (lazyAttrsOf deferredModule));
      nixosConfigurations = typed (lazyAttrsOf null);
      darwinConfigurations = typed (lazyAttrsOf null);
      homeConfigurations = typed (lazyAttrsOf null);
      lib = typed (lazyAttrsOf null);
    } // lib.genAttrs [ "nixosModules" "darwinModules" "homeModules" "homeManagerModules" "nixvimModules" "nvfModules" ] (_: modulesByName);
  };

  perSystem.options = lib.genAttrs [ "packages" "legacyPackages" "apps" "checks" "nixvimConfigurations" ] (_: typed (lazyAttrsOf null));
}
