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
  mkAliasOptionModule = from: to: { config, options, ... }:
    let alias = lib.getAttrFromPath from options;
    in {
      options = lib.setAttrByPath from (mkOption { apply = _: lib.getAttrFromPath to config; });
      config =
        lib.setAttrByPath to (mkMerge (map (mkOverride alias.highestPrio) alias.definitions));
    };
  mkAliasOptionModuleMD = mkAliasOptionModule;
  mkRenamedOptionModule = mkAliasOptionModule;

  evalModules = arguments: { config = __evalModules arguments; options = __unknown "options"; };
  setDefaultModuleLocation = _: module: { imports = [ module ]; };
  importApply = file: arguments: { imports = [ (import file arguments) ]; };
}
