# lib.attrsets.
let
  inherit (builtins)
    attrNames attrValues concatLists concatMap foldl' head isAttrs listToAttrs mapAttrs tail
    zipAttrsWith;
in
rec {
  inherit (builtins)
    attrNames attrValues catAttrs getAttr hasAttr intersectAttrs listToAttrs mapAttrs removeAttrs
    zipAttrsWith;

  mapAttrsToList = __mapAttrsToList;
  filterAttrs = __filterAttrs;
  optionalAttrs = condition: set: if condition then set else { };
  nameValuePair = name: value: { inherit name value; };
  attrsToList = mapAttrsToList nameValuePair;
  mapAttrs' = f: set: listToAttrs (mapAttrsToList f set);
  genAttrs = names: f: genAttrs' names (name: nameValuePair name (f name));
  genAttrs' = items: f: listToAttrs (map f items);
  concatMapAttrs = f: set: mergeAttrsList (mapAttrsToList f set);
  mergeAttrsList = sets: zipAttrsWith (_: lib.last) sets;
  foldlAttrs = f: first: set:
    foldl' (result: name: f result name set.${name}) first (attrNames set);
  foldAttrs = f: last: zipAttrsWith (_: lib.foldr f last);
  zipAttrs = zipAttrsWith (_: values: values);
  unionOfDisjoint = lib.mergeAttrs;
  attrVals = names: set: map (name: set.${name}) names;
  getAttrs = names: set: genAttrs names (name: set.${name});
  isDerivation = value: value.type or null == "derivation";

  attrByPath = path: default: set:
    if path == [ ] then set
    else if set ? ${head path} then attrByPath (tail path) default set.${head path}
    else default;
  hasAttrByPath = path: set:
    path == [ ] || (set ? ${head path} && hasAttrByPath (tail path) set.${head path});
  getAttrFromPath = path: set: foldl' (inner: name: inner.${name}) set path;
  setAttrByPath = path: value: lib.foldr (name: inner: { ${name} = inner; }) value path;

  recursiveUpdateUntil = stop:
    let
      at = path: lower: upper: lower // mapAttrs (name: value:
        if lower ? ${name} && !(stop (path ++ [ name ]) lower.${name} value)
        then at (path ++ [ name ]) lower.${name} value
        else value) upper;
    in at [ ];
  recursiveUpdate = recursiveUpdateUntil (_: lower: upper: !(isAttrs lower && isAttrs upper));
  mapAttrsRecursiveCond = enter: f:
    let
      at = path: mapAttrs (name: value:
        if isAttrs value && enter value then at (path ++ [ name ]) value
        else f (path ++ [ name ]) value);
    in at [ ];
  mapAttrsRecursive = mapAttrsRecursiveCond (_: true);
  mapAttrsToListRecursive = f:
    let
      at = path: set: concatLists (mapAttrsToList (name: value:
        if isAttrs value then at (path ++ [ name ]) value
        else [ (f (path ++ [ name ]) value) ]) set);
    in at [ ];
  filterAttrsRecursive = keep: set:
    mapAttrs (_: value: if isAttrs value then filterAttrsRecursive keep value else value)
      (filterAttrs keep set);
  collect = wanted: value:
    if wanted value then [ value ]
    else if isAttrs value then concatMap (collect wanted) (attrValues value)
    else [ ];
  cartesianProduct = choices:
    foldlAttrs
      (partial: name: values:
        concatMap (set: map (value: set // { ${name} = value; }) values) partial)
      [ { } ]
      choices;
  cartesianProductOfSets = cartesianProduct;
  mapCartesianProduct = f: choices: map f (cartesianProduct choices);
  matchAttrs = pattern: set: builtins.all lib.id (mapAttrsToList (name: wanted:
    set ? ${name} && (
      if isAttrs wanted then isAttrs set.${name} && matchAttrs wanted set.${name}
      else wanted == set.${name})) pattern);
  recurseIntoAttrs = set: set // { recurseForDerivations = true; };
  showAttrPath = builtins.concatStringsSep ".";
}
