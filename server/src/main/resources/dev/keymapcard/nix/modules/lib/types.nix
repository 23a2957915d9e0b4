# lib.types. A type says how definitions merge, and its check only picks among alternatives.
# One that is not here merges by value.
let
  inherit (builtins) any catAttrs elem isAttrs isBool isFloat isInt isList isPath isString;

  # The module system knows each kind, unless "merge" has been replaced.
  type = name: kind: check: known:
    let
      merge = steps: definitions: __merge self steps (catAttrs "value" definitions);
      self = __withFallback
        ({
          inherit name kind check merge;
          _merge = merge;
          _type = "option-type";
          getSubOptions = _: { };
        } // known)
        (part: if part == "description" then name else __unknown "the ${part} of an option's type");
    in self;
  checked = name: check: type name "checked" check { };
  structured = name: kind: check: element:
    type name kind check {
      inherit element;
      inherit (element) getSubOptions;
      nestedTypes.elemType = element;
    };
  isModule = value: isAttrs value || lib.isFunction value || isPath value;
  number = checked "number" (value: isInt value || isFloat value);
in
__withFallback (rec {
  anything = type "anything" "any" (_: true) { };
  raw = type "raw" "any" (_: true) { };
  unspecified = type "unspecified" "any" (_: true) { };
  bool = checked "bool" isBool;
  int = checked "int" isInt;
  port = int;
  float = checked "float" isFloat;
  inherit number;
  str = checked "str" isString;
  nonEmptyStr = str;
  singleLineStr = str;
  strMatching = _: str;
  path = checked "path" (value: lib.isStringLike value && lib.hasPrefix "/" (toString value));
  package = checked "package" lib.isDerivation;
  enum = values: checked "enum" (value: elem value values);
  ints = __withFallback { between = _: _: int; } (_: int);
  numbers = __withFallback { between = _: _: number; } (_: number);

  listOf = structured "listOf" "list" isList;
  nonEmptyListOf = listOf;
  attrsOf = structured "attrsOf" "set" isAttrs;
  lazyAttrsOf = structured "lazyAttrsOf" "lazySet" isAttrs;
  attrsWith = given: (if given.lazy or false then lazyAttrsOf else attrsOf) given.elemType;
  attrs = lazyAttrsOf null;

  separatedString = separator:
    type "separatedString" "text" isString { join = builtins.concatStringsSep separator; };
  lines = separatedString "\n";
  commas = separatedString ",";
  envVar = separatedString ":";

  oneOf = alternatives:
    type "either" "any" (value: any (each: each.check value) alternatives) {
      inherit alternatives;
    };
  either = first: second: oneOf [ first second ];
  nullOr = inner: oneOf [ inner ] // { check = value: value == null || inner.check value; };
  uniq = inner: inner;
  unique = _: inner: inner;
  addCheck = inner: more: inner // { check = value: inner.check value && more value; };

  coercedTo = from: convert: to: mkOptionType {
    name = "coercedTo";
    check = value: from.check value || to.check value;
    merge = steps: definitions: __merge to steps
      (map (value: if from.check value then convert value else value)
        (catAttrs "value" definitions));
  };
  functionTo = result: mkOptionType {
    name = "functionTo";
    check = lib.isFunction;
    merge = steps: definitions: argument:
      __merge result steps (map (definition: definition.value argument) definitions);
  };

  submoduleWith = settings: type "submodule" "submodule" isModule (settings // {
    getSubModules = settings.modules;
    getSubOptions = _: (__evalModules (settings // {
      specialArgs = { name = "‹name›"; } // settings.specialArgs or { };
    })).options;
  });
  submodule = modules:
    submoduleWith { modules = lib.toList modules; shorthandOnlyDefinesConfig = true; };
  deferredModule = deferredModuleWith { };
  deferredModuleWith = settings:
    type "deferredModule" "module" isModule { modules = settings.staticModules or [ ]; };

  mkOptionType = given: type given.name "checked" (_: true) given;
  defaultFunctor = name: { inherit name; type = null; payload = null; binOp = _: _: null; };
  isType = name: value: value._type or null == name;
  optionDescriptionPhrase = _: type: type.description;
}) (name: __unknown "lib.types.${name}")
