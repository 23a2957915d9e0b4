# lib.modules and lib.options.
rec {
  mkIf = condition: content: { _type = "if"; inherit condition content; };
  mkAssert = _: _: content: content;
  mkMerge = contents: { _type = "merge"; inherit contents; };
  mkOverride = priority: content: { _type = "override"; inherit priority content; };
  mkOptionDefault = mkOverride 1500;
  mkDefault = mkOverride 1000;
  mkImageMediaOverride = mkOverride 60;
  mkForce = mkOverride 50;
  mkVMOverride = mkOverride 10;
  mkOrder = priority: content: { _type = "order"; inherit priority content; };
  mkBefore = mkOrder 500;
  mkAfter = mkOrder 1500;
  defaultOverridePriority = 100;
  defaultOrderPriority = 1000;

  mkOption = option: option // { _type = "option"; };
  mkEnableOption = name: mkOption {
    default = __enabledByDefault;
    type = lib.types.bool;
    description = "Whether to enable ${name}.";
  };
  mkPackageOption = _: _: _: mkOption { default = __unknown "a package"; };
  isOption = value: value._type or null == "option";
  literalExpression = text: { _type = "literalExpression"; inherit text; };
  literalMD = text: { _type = "literalMD"; inherit text; };
  mkRemovedOptionModule = _: _: { };

  mkAliasAndWrapDefinitions = wrap: option: wrap (mkMerge option.definitions);
  mkAliasDefinitions = mkAliasAndWrapDefinitions (definitions: definitions);
  mkAliasAndWrapDefsWithPriority = wrap: option:
    wrap (mkMerge (map (mkOverride option.highestPrio) option.definitions));
  mkAliasOptionModule = from: to: { config, options, ... }: {
    options = lib.setAttrByPath from (mkOption { apply = _: lib.getAttrFromPath to config; });
    config =
      mkAliasAndWrapDefsWithPriority (lib.setAttrByPath to) (lib.getAttrFromPath from options);
  };
  doRename = { from, to, ... }: mkAliasOptionModule from to;
  mkRenamedOptionModuleWith = doRename;
  mkAliasOptionModuleMD = mkAliasOptionModule;
  mkRenamedOptionModule = mkAliasOptionModule;

  mkChangedOptionModule = from: to: convert: { config, options, ... }: {
    options = lib.setAttrByPath from (mkOption { });
    config =
      lib.setAttrByPath to (mkIf (lib.getAttrFromPath from options).isDefined (convert config));
  };
  mkMergedOptionModule = _: _: _: { };
  mkDerivedConfig = option: f: mkOverride option.highestPrio (f option.value);

  mergeOneOption = _: definitions: (builtins.head definitions).value;
  mergeEqualOption = mergeOneOption;
  mergeDefaultOption = lib.types.unspecified.merge;
  mergeDefinitions = steps: type: definitions: { mergedValue = type.merge steps definitions; };
  getValues = builtins.catAttrs "value";
  showOption = builtins.concatStringsSep ".";
  inherit (lib.types) defaultFunctor isType mkOptionType;

  # Modules get the lib whose evalModules was called, with its extensions.
  evalModulesOf = extended: system:
    let evaluated = __evalModules (system // { lib = extended; });
    in {
      inherit (evaluated) config options _module;
      _type = "configuration";
      class = system.class or null;
      extendModules = extendModulesOf extended system;
      type = moduleTypeOf extended system;
    };
  extendModulesOf = extended: system: more: evalModulesOf extended (system // {
    modules = system.modules ++ more.modules or [ ];
    specialArgs = system.specialArgs or { } // more.specialArgs or { };
  });
  moduleTypeOf = _: system:
    lib.types.submoduleWith { inherit (system) modules; specialArgs = system.specialArgs or { }; };
  setDefaultModuleLocation = _: module: { imports = [ module ]; };
  importApply = file: arguments: { imports = [ (import file arguments) ]; };
}
