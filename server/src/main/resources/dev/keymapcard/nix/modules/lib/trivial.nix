# lib.trivial, lib.fixedPoints, lib.asserts, lib.debug, lib.meta and lib.customisation.
rec {
  id = value: value;
  const = value: _: value;
  flip = f: a: b: f b a;
  pipe = builtins.foldl' (value: f: f value);
  concat = a: b: a ++ b;
  mergeAttrs = a: b: a // b;
  and = a: b: a && b;
  "or" = a: b: a || b;
  xor = a: b: a != b;
  min = a: b: if a < b then a else b;
  max = a: b: if a > b then a else b;
  mod = a: b: a - b * (a / b);
  compare = a: b: if a < b then -1 else if a > b then 1 else 0;
  boolToString = truth: if truth then "true" else "false";
  mapNullable = f: value: if value == null then null else f value;
  defaultTo = default: value: if value == null then default else value;
  isFunction = value: builtins.isFunction value || value ? __functor;
  toFunction = value: if isFunction value then value else const value;
  functionArgs = f:
    if f ? __functor then f.__functionArgs or (functionArgs (f.__functor f))
    else builtins.functionArgs f;
  setFunctionArgs = f: arguments: { __functor = _: f; __functionArgs = arguments; };
  mkLuaInline = lib.generators.mkLuaInline;
  importJSON = file: builtins.fromJSON (builtins.readFile file);
  importTOML = file: builtins.fromTOML (builtins.readFile file);

  warn = _: id;
  warnIf = _: warn;
  warnIfNot = warnIf;
  info = warn;
  showWarnings = warn;
  traceVal = id;
  traceValSeq = id;
  traceSeq = warn;
  traceIf = warnIf;
  throwIf = condition: throwIfNot (!condition);
  throwIfNot = condition: message: if condition then id else throw message;
  assertMsg = condition: message: condition || throw message;
  assertOneOf = _: builtins.elem;

  fix = f: let result = f result; in result;
  extends = overlay: f: final: let previous = f final; in previous // overlay final previous;
  composeExtensions = first: second: final: previous:
    let added = first final previous;
    in added // second final (previous // added);
  composeManyExtensions = lib.foldr composeExtensions (_: _: { });
  makeExtensible = f:
    fix (self: f self // { extend = overlay: makeExtensible (extends overlay f); });

  getExe = package: "${package}/bin/${package.meta.mainProgram}";
  getExe' = package: name: "${package}/bin/${name}";
  callPackageWith = available: source: given:
    let f = if isFunction source then source else import source;
    in
    f (builtins.intersectAttrs
      (lib.filterAttrs (name: optional: !optional || builtins.elem name [ "lib" "pkgs" ])
        (functionArgs f))
      available // given);
  makeOverridable = f: arguments:
    let result = f arguments;
    in if !(builtins.isAttrs result) then result
    else result // { override = more: makeOverridable f (arguments // toFunction more arguments); };
  makeScope = newScope: make:
    let
      self = make self // {
        newScope = more: newScope (self // more);
        callPackage = self.newScope { };
        overrideScope = overlay: makeScope newScope (extends overlay make);
      };
    in self;
  mirrorFunctionArgs = f: g: setFunctionArgs g (functionArgs f);
  toExtension = f: final: previous:
    if !(isFunction f) then f else if isFunction (f previous) then f final previous else f previous;
  # Libraries check that lib is not too old for them.
  version = "99.99";
  release = version;
}
