# lib.types. A type only says how definitions merge; one that is not here merges by value.
let
  type = known: __withFallback known (name: __unknown "the ${name} of an option's type");
  structured = kind: element: type { inherit kind element; };
in
__withFallback (rec {
  listOf = structured "list";
  nonEmptyListOf = listOf;
  attrsOf = structured "set";
  lazyAttrsOf = structured "lazySet";
  attrsWith = arguments: attrsOf arguments.elemType;
  attrs = lazyAttrsOf null;

  separatedString = separator: type { kind = "text"; join = builtins.concatStringsSep separator; };
  lines = separatedString "\n";
  commas = separatedString ",";
  envVar = separatedString ":";

  oneOf = alternatives: type { kind = "any"; inherit alternatives; };
  either = first: second: oneOf [ first second ];
  nullOr = inner: oneOf [ inner ];
  coercedTo = _: _: nullOr;
  uniq = inner: inner;
  addCheck = inner: _: inner;

  submoduleWith = settings: type (settings // { kind = "submodule"; });
  submodule = modules:
    submoduleWith { modules = lib.toList modules; shorthandOnlyDefinesConfig = true; };
  deferredModule = type { kind = "module"; };
  deferredModuleWith = _: deferredModule;
}) (name: __unknown "lib.types.${name}")
