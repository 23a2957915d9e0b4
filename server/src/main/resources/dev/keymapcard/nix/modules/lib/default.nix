# The parts of nixpkgs' lib that configs use. Every namespace offers every function, and a name
# that no part has is left to the pinned nixpkgs. Names with two underscores are primitives.
let
  find = name:
    (__part "modules").${name}
    or (__part "lists").${name}
    or (__part "attrsets").${name}
    or (__part "trivial").${name}
    or (__part "strings").${name}
    or __extensions.${name}
    or (__part "filesystem").${name}
    or builtins.${name}
    or (__extensions.pinned name);

  functions = __withFallback { } find;
  namespaces = {
    asserts = functions;
    attrsets = functions;
    customisation = functions;
    debug = functions;
    filesystem = functions;
    fixedPoints = functions;
    generators = __extensions.overPinned "generators" (__part "generators");
    lists = functions;
    meta = functions;
    options = functions;
    sources = functions;
    strings = functions // {
      replicate = times: text: lib.concatStrings (lib.replicate times text);
    };
    trivial = functions;
    versions = functions;
    types = __part "types";
    inherit (__part "filesystem") fileset path;
  };

  extensible = make:
    let
      self = make self // {
        extend = overlay:
          extensible (final: let previous = make final; in previous // overlay final previous);
      };
    in self;
in
extensible (self:
  let evaluation.evalModules = (__part "modules").evalModulesOf self;
  in __withFallback (namespaces // evaluation // { modules = functions // evaluation; }) find)
