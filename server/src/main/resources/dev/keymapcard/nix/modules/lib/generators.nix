# lib.generators.
let
  inherit (builtins) concatStringsSep isAttrs isList isPath;
in
rec {
  mkLuaInline = expr: { _type = "lua-inline"; inherit expr; };
  toJSON = _: builtins.toJSON;

  toLua = { multiline ? true, indent ? "", ... }@settings: value:
    let
      inner = toLua (settings // { indent = "${indent}  "; });
      space = if multiline then "\n${indent}  " else " ";
      lastSpace = if multiline then "\n${indent}" else " ";
      table = fields:
        if fields == [ ] then "{}"
        else "{${space}${concatStringsSep ",${space}" fields}${lastSpace}}";
    in
    if value == null then "nil"
    else if isList value then table (map inner value)
    else if isPath value then builtins.toJSON "${value}"
    else if !(isAttrs value) then builtins.toJSON value
    else if value._type or null == "lua-inline" then "(${value.expr})"
    else
      table (lib.mapAttrsToList (name: field: "[${builtins.toJSON name}] = ${inner field}") value);
}
