# lib.filesystem, lib.sources, lib.path, and as much of lib.fileset as lists files.
let
  inherit (builtins) concatLists concatMap filter isPath pathExists readDir readFileType;
in
rec {
  pathType = readFileType;
  pathIsDirectory = path: pathExists path && pathType path == "directory";
  pathIsRegularFile = path: pathExists path && pathType path == "regular";
  listFilesRecursive = folder: concatLists (lib.mapAttrsToList (name: type:
    if type == "directory" then listFilesRecursive (folder + "/${name}")
    else [ (folder + "/${name}") ]) (readDir folder));
  cleanSource = source: source;
  cleanSourceWith = arguments: arguments.src;
  packagesFromDirectoryRecursive = { callPackage, directory, ... }:
    if pathExists (directory + "/package.nix") then callPackage (directory + "/package.nix") { }
    else lib.concatMapAttrs (name: type:
      let entry = directory + "/${name}";
      in
      if type == "directory" then {
        ${name} = packagesFromDirectoryRecursive { inherit callPackage; directory = entry; };
      }
      else lib.optionalAttrs (lib.hasSuffix ".nix" name) {
        ${lib.removeSuffix ".nix" name} = callPackage entry { };
      }) (readDir directory);

  path = __extensions.overPinned "path" { append = folder: name: folder + "/${name}"; };

  # A file set is the sorted list of its files.
  fileset = __partlyKnown "lib.fileset" rec {
    toList = set:
      if !(isPath set) then set
      else if pathIsDirectory set then listFilesRecursive set
      else [ set ];
    unions = sets: builtins.sort builtins.lessThan (lib.unique (concatMap toList sets));
    union = a: b: unions [ a b ];
    difference = a: b: lib.subtractLists (toList b) (toList a);
    intersection = a: b: lib.intersectLists (toList b) (toList a);
    maybeMissing = path: if pathExists path then path else [ ];
    fileFilter = keep: folder: filter (file: keep rec {
      name = baseNameOf file;
      type = pathType file;
      hasExt = extension: lib.hasSuffix ".${extension}" name;
    }) (toList folder);
  };
}
