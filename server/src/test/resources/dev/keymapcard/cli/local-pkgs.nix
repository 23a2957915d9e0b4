# As much of nixpkgs as the builders use, over this machine's own shell.
let
  shell = name: attributes: script: derivation (attributes // {
    inherit name;
    system = builtins.currentSystem;
    builder = "/bin/sh";
    args = [ "-ec" script ];
    SOURCE_DATE_EPOCH = "315532800";
    PATH = builtins.getEnv "PATH";
  });
  quote = word: "'${builtins.replaceStrings [ "'" ] [ "'\\''" ] word}'";
in
{
  runCommand = shell;
  writeText = name: text: shell name { inherit text; } ''printf %s "$text" >"$out"'';
  lib = {
    getExe = package: "${package}/bin/keymap-card";
    escapeShellArgs = words: builtins.concatStringsSep " " (map quote words);
  };
}
