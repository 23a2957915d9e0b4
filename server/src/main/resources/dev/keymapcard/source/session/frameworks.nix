# What nvf and nixvim add to lib. The usual helpers are here, which spares most configs the
# framework's own; the others come from its pinned source.
let
  inherit (builtins) all concatStringsSep isAttrs isList listToAttrs mapAttrs match toJSON;

  binding = flags: key: action: desc:
    lib.mkIf (key != null) { ${key} = { inherit action desc; silent = true; } // flags; };
  fromOption = make: option: action: make option.value action option.description;
  binds = rec {
    mkKeymap = mode: key: action: options: options // { inherit mode key action; };
    mkBinding = binding { };
    mkLuaBinding = binding { lua = true; };
    mkExprBinding = binding { lua = true; expr = true; };
    mkSetBinding = fromOption mkBinding;
    mkSetLuaBinding = fromOption mkLuaBinding;
    mkSetExprBinding = fromOption mkExprBinding;
    mkMappingOption = description: default: lib.mkOption { inherit default description; };
    addDescriptionsToMappings = values: options: mapAttrs (name: value:
      if isAttrs value then addDescriptionsToMappings value options.${name}
      else { inherit value; inherit (options.${name}) description; }) values;
    pushDownDefault = mapAttrs (_: lib.mkDefault);
  };

  # One-line Lua for a value; "field" writes one attribute of a set.
  luaWith = { field, table, isEmpty }:
    let
      write = value:
        if value == null then "nil"
        else if isList value then table (map write value)
        else if !(isAttrs value) || value ? outPath then toJSON value
        else value.__raw or (
          if value._type or null == "lua-inline" then value.expr
          else table (lib.mapAttrsToList (name: inner: field name (write inner))
            (lib.filterAttrs (_: inner: !(isEmpty inner)) value)));
    in write;

  nvfLua = luaWith {
    table = fields: "{${concatStringsSep ",\n" fields}}";
    field = name: lua: if lib.hasPrefix "@" name then lua else "[${toJSON name}] = ${lua}";
    isEmpty = value: value == null;
  };

  nixvimLua = luaWith rec {
    table = fields: if fields == [ ] then "{ }" else "{ ${concatStringsSep ", " fields} }";
    field = name: lua:
      if lib.hasPrefix "__unkeyed" name then lua
      else if match "[A-Za-z_][A-Za-z0-9_]*" name != null then "${name} = ${lua}"
      else "[${toJSON name}] = ${lua}";
    isEmpty = value:
      value == null || value == [ ] || (isAttrs value && all isEmpty (builtins.attrValues value));
  };

  utils = rec {
    mkRaw = lua:
      if lua == null || lua == "" then null else if isAttrs lua then lua else { __raw = lua; };
    emptyTable.__raw = "{ }";
    enableExceptInTests = true;
    listToUnkeyedAttrs = items:
      listToAttrs (lib.imap0 (i: lib.nameValuePair "__unkeyed-${toString i}") items);
    toRawKeys = lib.mapAttrs' (name: lib.nameValuePair "__rawKey__${name}");
    mkRawKey = name: value: toRawKeys { ${name} = value; };
    ifNonNull' = test: value: if test == null then null else value;
    mkIfNonNull' = test: lib.mkIf (test != null);
    mkIfNonNull = value: mkIfNonNull' value value;
    upperFirstChar = text:
      lib.toUpper (builtins.substring 0 1 text) + builtins.substring 1 (-1) text;
  };

  # A user's own plugin module, as far as it can define keymaps.
  mkPlugin = plugin: { config, ... }:
    let
      cfg = config.plugins.${plugin.name};
      given = plugin.extraConfig or { };
      applied = if lib.isFunction given then given cfg else given;
    in {
      imports = plugin.imports or [ ];
      options.plugins.${plugin.name} =
        { enable = lib.mkEnableOption plugin.name; } // plugin.extraOptions or { };
      config = lib.mkIf cfg.enable
        (if lib.isFunction applied then applied (__unknown "options") else applied);
    };

  keymaps = rec {
    mergeKeymap = defaults: keymap:
      defaults // keymap // { options = defaults.options or { } // keymap.options or { }; };
    mkKeymaps = defaults: map (mergeKeymap defaults);
  };

  orElse = absent: known: label: pinned: __withFallback known (name:
    let value = pinned.${name} or null;
    in if __isKnown value && value != null then value else absent "${label}.${name}");
  pinnedLib = framework: (__pinnedFramework framework).lib or { };
  nvim = path: known: orElse __unknown known (concatStringsSep "." ([ "lib" "nvim" ] ++ path))
    (lib.attrByPath ([ "nvim" ] ++ path) { } (pinnedLib "nvf"));
  nixvim = path: known: orElse __unknown known (concatStringsSep "." ([ "lib" "nixvim" ] ++ path))
    (lib.attrByPath ([ "nixvim" ] ++ path) { } (pinnedLib "nixvim"));
  nixpkgsLib = orElse __lacking { } "lib" (__pinnedNixpkgs "lib");
in
{
  pinned = name: nixpkgsLib.${name};
  overPinned = part: known: orElse __unknown known "lib.${part}" nixpkgsLib.${part};

  nvim = nvim [ ] {
    binds = nvim [ "binds" ] binds;
    dag = nvim [ "dag" ] rec {
      entryBetween = before: after: data: { inherit before after data; };
      entryAnywhere = entryBetween [ ] [ ];
      entryAfter = entryBetween [ ];
      entryBefore = before: entryBetween before [ ];
    };
    lua = nvim [ "lua" ] {
      # Its layout has changed between releases.
      toLuaObject = let real = (pinnedLib "nvf").nvim.lua.toLuaObject or nvfLua;
        in if __isKnown real then real else nvfLua;
      listToLuaTable = items: "{ ${concatStringsSep ", " (map nvfLua items)} }";
    };
    config = nvim [ "config" ] {
      mkBool = default: description: lib.mkOption { inherit default description; };
    };
  };

  nixvim = nixvim [ ] (utils // {
    utils = nixvim [ "utils" ] utils;
    keymaps = nixvim [ "keymaps" ] keymaps;
    lua = nixvim [ "lua" ] { toLuaObject = nixvimLua; };
    plugins = __partlyKnown "lib.nixvim.plugins" {
      mkNeovimPlugin = mkPlugin;
      mkVimPlugin = mkPlugin;
    };
    toLuaObject = nixvimLua;
    mkLuaInline = lib.mkLuaInline;
  });
}
