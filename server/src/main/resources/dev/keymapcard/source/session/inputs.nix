# What a flake sees of each input: its pinned source where that is at hand, else a stand-in.
# Hosts and frameworks are always stand-ins, whose __configuration notes the modules it is given.
let
  inherit (builtins) all concatMap elem filter mapAttrs;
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

  configuration = framework: modules: specialArgs:
    let
      extended = configuration framework;
      evaluated =
        __evalModules { modules = [ host ] ++ modules; inherit specialArgs; open = true; };
      index = __configuration framework modules specialArgs;
      self = __partlyKnown "the built Neovim" {
        __configuration = index;
        neovim = self;
        config = evaluated.config // { build = forEverySystem self; };
        extend = module: extended (modules ++ [ module ]) specialArgs;
        extendModules = more:
          extended (modules ++ more.modules or [ ]) (specialArgs // more.specialArgs or { });
      };
    in builtins.seq index self;
  fromModules = framework: arguments:
    configuration framework (arguments.modules or [ ])
      (arguments.specialArgs or { } // arguments.extraSpecialArgs or { });
  fromModule = arguments:
    configuration "nixvim" [ arguments.module ] (arguments.extraSpecialArgs or { });
  evalNixvim = fromModules "nixvim";
  evalHost = host: fromModules "" (host // {
    specialArgs = builtins.intersectAttrs { lib = null; } host // host.specialArgs or { };
  });

  # The framework's own modules declare options, and define none of the user's keymaps.
  noModules = __withFallback { } (_: { });
  hostModules =
    [ "nixosModules" "darwinModules" "nixDarwinModules" "homeModules" "homeManagerModules" ];
  ownModules =
    lib.genAttrs (hostModules ++ [ "flakeModules" "nvfModules" "nixvimModules" ]) (_: noModules);
  input = name: attributes:
    __partlyKnown "inputs.${name}"
      (ownModules // { inputs = knownInputs; _type = "flake"; } // attributes);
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
      configOf = system: (__evalModules system).config;
      shared = { inherit inputs; inherit (inputs) self; } // specialArgs;
      top = configOf {
        modules = [ flakeParts module ];
        specialArgs = shared // {
          withSystem = _: f: lib.callPackageWith arguments f { };
          getSystem = _: ofSystem;
          moduleWithSystem = f: { imports = [ (lib.callPackageWith arguments f { }) ]; };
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
      ofSystem = configOf {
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
      lib = lib.extend (final: _: {
        inherit platforms;
        nixosSystem = system:
          configuration "" (system.modules or [ ])
            ({ lib = system.lib or final; } // system.specialArgs or { });
        systems = __partlyKnown "lib.systems" { flakeExposed = systems; doubles = platforms; };
      });
      legacyPackages = forEverySystem pkgs;
      __import = settings: overlaid (settings.overlays or [ ]);
    };
    nixexprs = standIns.nixpkgs;
    nvf = input "nvf" {
      lib = __partlyKnown "inputs.nvf.lib" {
        inherit (lib) nvim;
        neovimConfiguration = fromModules "nvf";
      };
    };
    nixvim = input "nixvim" {
      lib = __partlyKnown "inputs.nixvim.lib" {
        nixvim = lib.nixvim // {
          inherit evalNixvim;
          modules = { inherit evalNixvim; buildNixvimWith = evalNixvim; };
        };
        inherit evalNixvim;
        overlay = _: _: { };
        ${__system} = __partlyKnown "inputs.nixvim.lib" { helpers = lib.nixvim; };
      };
      legacyPackages = forEverySystem makers;
      overlays.default = _: _: { nixvim = makers; };
    };
    home-manager = input "home-manager" {
      lib = __partlyKnown "inputs.home-manager.lib" { homeManagerConfiguration = evalHost; };
    };
    nix-darwin = input "nix-darwin" {
      lib = __partlyKnown "inputs.nix-darwin.lib" { darwinSystem = evalHost; };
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

  neverReal = [ "nixpkgs" "nixexprs" "home-manager" "nix-darwin" "keymap-card" ];

  # Of an input that holds no keymaps, only the functions are of use.
  withoutProducts = pin:
    let
      unless = other: name:
        if pin.mayHoldKeymaps then pin.real.${name} or (other name) else other name;
      unknown = name: __unknown "inputs.${pin.name}.${name}";
    in
    __over (
      lib.genAttrs (hostModules ++ [ "hmModules" "hjemModules" ]) (unless (_: noModules))
      // lib.genAttrs [ "nixosModule" "darwinModule" "homeModule" "homeManagerModule" "hmModule" ]
        (unless (_: { }))
      // lib.genAttrs [ "packages" "legacyPackages" "defaultPackage" "overlays" "overlay" ]
        (unless unknown)
      // pin.sourceInfo
    ) pin.real;
in
{
  inherit pkgs;

  # Module arguments for a file whose flake does not lead to it.
  arguments = standIns // {
    inherit pkgs;
    inputs = __withFallback { } (name: __rootInputs.${name} or knownInputs.${name});
    helpers = lib.nixvim;
  };

  # An input is known by its address, whatever the user calls it.
  inputFor = pin:
    let
      known = lib.findFirst (word: standIns ? ${word}) "" pin.words;
      isOnlyNamesake = elem known [ "nvf" "nixvim" ] && pin.atHand;
    in
    if pin.framework != "" then standIns.${pin.framework} // pin.sourceInfo
    else if !pin.atHand then standIns.${known} or (__unknown "inputs.${pin.name}")
    else if elem known neverReal then standIns.${known}
    else if pin.prefersStandIn && known != "" && !isOnlyNamesake then standIns.${known}
    else if pin.isFlake then withoutProducts pin
    else pin.sourceInfo;
}
