# The type of an option that is declared twice. Where the two do not combine, the upper one counts.
rec {
  merged = lower: upper:
    let
      inherit (lib) types;
      hasPayload = type: (given type "functor" { }).payload or null != null;
    in
    if !(__isKnown lower && builtins.isAttrs lower) then upper
    else if !(__isKnown upper && builtins.isAttrs upper) then lower
    else if lower.kind != upper.kind then upper
    else if hasPayload lower && hasPayload upper then
      upper.functor.type (upper.functor.binOp lower.functor.payload upper.functor.payload)
    else {
      list = types.listOf (merged lower.element upper.element);
      set = types.attrsOf (merged lower.element upper.element);
      lazySet = types.lazyAttrsOf (merged lower.element upper.element);
      module = types.deferredModuleWith { staticModules = lower.modules ++ upper.modules; };
      submodule = types.submoduleWith {
        modules = lower.modules ++ upper.modules;
        specialArgs = given lower "specialArgs" { } // given upper "specialArgs" { };
        open = given lower "open" false || given upper "open" false;
        shorthandOnlyDefinesConfig = given lower "shorthandOnlyDefinesConfig" false
          && given upper "shorthandOnlyDefinesConfig" false;
      };
    }.${upper.kind} or upper;

  # Options that are declared beneath one with a submodule become that submodule's.
  ofDeclarations = declarations:
    let
      parts = builtins.partition lib.isOption declarations;
      own = builtins.foldl' merged null (builtins.catAttrs "type" parts.right);
      beneath = lib.types.submodule (map (options: { inherit options; }) parts.wrong);
    in if parts.wrong == [ ] then own else merged own beneath;

  given = type: name: default:
    if builtins.elem name (builtins.attrNames type) then type.${name} else default;
}
