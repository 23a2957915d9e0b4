# Stand-ins for the flake inputs through which configs reach a framework, and a way to call a flake
# with them. __configuration notes the modules that it is given, and returns nothing of use.
let
  inherit (builtins) all concatMap filter mapAttrs match;
  inherit (__resource "options") flakeParts host perSystem;

  helpers = __resource "helpers";

  packageSet = self: overlays: __partlyKnown "pkgs" {
    inherit lib;
    callPackage = lib.callPackageWith self;
    extend = overlay: overlaid (overlays ++ [ overlay ]);
    system = __system;
    stdenv = __partlyKnown "pkgs.stdenv" {
      hostPlatform = __partlyKnown "pkgs.stdenv.hostPlatform" { system = __system; };
    };
  };
  pkgs = packageSet pkgs [ ];
  # A flake may build its Neovim in an overlay.
  overlaid = overlays:
    let
      base = packageSet final overlays;
      added = builtins.foldl' (lower: overlay: lower // overlay final (base // lower)) { } overlays;
      known = __withFallback added (name: pkgs.${name});
      final = __withFallback base (name: known.${name});
    in final;

  systems = [ __system ];
  platforms = __withFallback { } (_: systems);
  forEverySystem = value: __withFallback { ${__system} = value; } (_: value);

  configuration = modules: specialArgs:
    let
      self = __partlyKnown "the built Neovim" {
        neovim = self;
        config =
          __evalModules { modules = [ host ] ++ modules; inherit specialArgs; open = true; }
          // { build = forEverySystem self; };
        extend = module: configuration (modules ++ [ module ]) specialArgs;
        extendModules = more:
          configuration (modules ++ more.modules or [ ]) (specialArgs // more.specialArgs or { });
      };
    in builtins.seq (__configuration modules specialArgs) self;
  fromModules = arguments:
    configuration (arguments.modules or [ ])
      (arguments.specialArgs or { } // arguments.extraSpecialArgs or { });
  fromModule = arguments: configuration [ arguments.module ] (arguments.extraSpecialArgs or { });

  # The framework's own modules declare options, and define none of the user's keymaps.
  noModules = __withFallback { } (_: { });
  ownModules = lib.genAttrs [
    "nixosModules" "darwinModules" "nixDarwinModules" "homeModules" "homeManagerModules"
    "flakeModules" "nvfModules" "nixvimModules"
  ] (_: noModules);
  input = name: attributes:
    __partlyKnown "inputs.${name}" (ownModules // { inputs = knownInputs; } // attributes);
  knownInputs = __withFallback standIns (name: __unknown "inputs.${name}");

  importTree = settings: rec {
    __functor = _: paths: if isModuleCall paths then result else (addPath paths).result;
    isModuleCall = argument: argument ? options && argument ? config;
    files = builtins.filter (file: all (keep: keep (toString file)) settings.filters)
      (concatMap nixFiles (lib.flatten settings.paths));
    result = settings.finish (builtins.map settings.mapper files);
    addPath = path: importTree (settings // { paths = settings.paths ++ [ path ]; });
    filter = keep: importTree (settings // { filters = settings.filters ++ [ keep ]; });
    filterNot = drop: filter (file: !(drop file));
    match = pattern: filter (file: builtins.match pattern file != null);
    matchNot = pattern: filter (file: builtins.match pattern file == null);
    map = f: importTree (settings // { mapper = file: f (settings.mapper file); });
    withLib = _: importTree settings;
    pipeTo = finish: importTree (settings // { inherit finish; });
    leafs = pipeTo lib.id;
  };
  nixFiles = path:
    if !(lib.pathIsDirectory path) then [ path ]
    else filter
      (file: lib.hasSuffix ".nix" (toString file)
        && !(lib.hasInfix "/_" (lib.removePrefix (toString path) (toString file))))
      (lib.listFilesRecursive path);

  mkFlake = { inputs, specialArgs ? { }, ... }: module:
    let
      shared = { inherit inputs; inherit (inputs) self; } // specialArgs;
      top = __evalModules {
        modules = [ flakeParts module ];
        specialArgs = shared // {
          withSystem = _: f: lib.callPackageWith arguments f { };
          getSystem = _: ofSystem;
        };
        open = true;
      };
      arguments = { inherit pkgs lib; config = ofSystem; } // systemArguments;
      systemArguments = {
        system = __system;
        self' = ofSystem;
        inputs' =
          mapAttrs (_: flake: __withFallback { } (output: flake.${output}.${__system})) inputs;
      };
      ofSystem = __evalModules {
        modules = [ perSystem top.perSystem ];
        specialArgs = shared // systemArguments;
        open = true;
      };
    in
    top.flake // mapAttrs (output: _: { ${__system} = ofSystem.${output}; }) perSystem.options;

  eachSystem = f:
    let outputs = f __system;
    in mapAttrs (_: value: { ${__system} = value; }) outputs;

  makers = {
    makeNixvimWithModule = fromModule;
    makeNixvim = module: fromModule { inherit module; };
  };

  # Common inputs of a system's flake, whose modules are known to define no keymaps.
  bystanders = [
    "agenix" "disko" "impermanence" "lanzaboote" "nix-index-database" "nixos-hardware" "nixos-wsl"
    "sops-nix" "spicetify-nix" "stylix"
  ];

  standIns = lib.genAttrs bystanders (name: input name { }) // {
    nixpkgs = input "nixpkgs" {
      lib = lib // {
        inherit platforms;
        nixosSystem = fromModules;
        systems = __partlyKnown "lib.systems" { flakeExposed = systems; doubles = platforms; };
      };
      legacyPackages = forEverySystem pkgs;
      __import = settings: overlaid (settings.overlays or [ ]);
    };
    nvf = input "nvf" {
      lib = __partlyKnown "inputs.nvf.lib" {
        inherit (lib) nvim;
        neovimConfiguration = fromModules;
      };
    };
    nixvim = input "nixvim" {
      lib = __partlyKnown "inputs.nixvim.lib" {
        nixvim = lib.nixvim // {
          evalNixvim = fromModules;
          modules = { evalNixvim = fromModules; buildNixvimWith = fromModules; };
        };
        evalNixvim = fromModules;
        overlay = _: _: { };
        ${__system} = __partlyKnown "inputs.nixvim.lib" { helpers = lib.nixvim; };
      };
      legacyPackages = forEverySystem makers;
      overlays.default = _: _: { nixvim = makers; };
    };
    home-manager = input "home-manager" {
      lib = __partlyKnown "inputs.home-manager.lib" { homeManagerConfiguration = fromModules; };
    };
    nix-darwin = input "nix-darwin" {
      lib = __partlyKnown "inputs.nix-darwin.lib" { darwinSystem = fromModules; };
    };
    flake-parts = input "flake-parts" {
      lib = __partlyKnown "inputs.flake-parts.lib" { inherit mkFlake; inherit (lib) importApply; };
    };
    flake-utils = input "flake-utils" {
      lib = __partlyKnown "inputs.flake-utils.lib" {
        eachDefaultSystem = eachSystem;
        eachSystem = _: eachSystem;
        defaultSystems = systems;
        allSystems = systems;
        system = __withFallback { } lib.id;
      };
    };
    keymap-card =
      let
        modules = __resource "modules" {
          inherit helpers;
          packagesFor = _: __unknown "keymap-card's packages";
        };
      in input "keymap-card" {
        lib = __partlyKnown "inputs.keymap-card.lib" helpers;
        nvfModules.default = modules.nvf;
        nixvimModules.default = modules.nixvim;
      };
    import-tree = importTree {
      paths = [ ];
      filters = [ ];
      mapper = lib.id;
      finish = imports: { inherit imports; };
    };
    nix-systems.__import = systems;
    systems.__import = systems;
  };

  # An input is known by its address, whatever the user calls it.
  standIn = name: declared:
    let
      address =
        lib.toLower (declared.url or declared.repo or (baseNameOf (declared.follows or name)));
      fits = known: match "(.*[:/])?${known}([./?].*)?" address != null;
    in
    standIns.${lib.findFirst fits name (builtins.attrNames standIns)}
      or (__unknown "inputs.${name}");
in
{
  # Module arguments for a file whose flake is not evaluated.
  arguments = standIns // {
    inherit pkgs;
    inputs = knownInputs;
    helpers = lib.nixvim;
  };

  callFlake = folder:
    let
      flake = import (folder + "/flake.nix");
      inputs =
        mapAttrs standIn
          (mapAttrs (_: _: { }) (builtins.functionArgs flake.outputs) // flake.inputs or { })
        // { inherit self; };
      outputs = flake.outputs inputs;
      self = __withFallback { inherit inputs; outPath = toString folder; inherit outputs; }
        (name: outputs.${name} or (__unknown "self.${name}"));
    in outputs;
}
