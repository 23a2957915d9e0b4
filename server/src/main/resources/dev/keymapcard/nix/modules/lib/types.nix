# lib.types. A type only says how definitions merge; one that is not here merges by value.
let
  structured = kind: element: { inherit kind element; };
in
__withFallback (rec {
  listOf = structured "list";
  nonEmptyListOf = listOf;
  attrsOf = structured "set";
  lazyAttrsOf = structured "lazySet";
  attrsWith = arguments: attrsOf arguments.elemType;
  attrs = lazyAttrsOf null;

  separatedString = separator: { kind = "text"; join = builtins.concatStringsSep separator; };
  lines = separatedString "\n";
  commas = separatedString ",";
  envVar = separatedString ":";

  oneOf = alternatives: { kind = "any"; inherit alternatives; };
  either = first: second: oneOf [ first second ];
  nullOr = type: oneOf [ type ];
  coercedTo = _: _: nullOr;
  uniq = type: type;
  addCheck = type: _: type;

  submoduleWith = settings: settings // { kind = "submodule"; };
  submodule = modules: submoduleWith { modules = lib.toList modules; shorthandOnlyDefinesConfig = true; };
  deferredModule = { kind = "module"; };
  deferredModuleWith = _: deferredModule;
}) (name: __unknown "lib.types.${name}")
