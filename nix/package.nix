# The command. It is compiled with javac against pinned jars, so the build needs neither Maven nor a
# network.
# Java 25 starts sooner than the default one does, from its ahead-of-time cache.
{ lib, stdenvNoCC, fetchMavenArtifact, makeWrapper, typst, coreutils
, jdk_headless, jdk25_headless ? jdk_headless }:
let
  pins = lib.importJSON ./jars.json;
  jars = map (pin: (fetchMavenArtifact pin).jar) pins.jars;
in
stdenvNoCC.mkDerivation {
  pname = "keymap-card";
  inherit (pins) version;

  src = lib.fileset.toSource {
    root = ../.;
    fileset = lib.fileset.unions [ ../bin ../nix ../share ../server/src/main ];
  };

  nativeBuildInputs = [ jdk25_headless makeWrapper ];
  dontBuild = true;

  installPhase = ''
    runHook preInstall
    sh nix/install.sh "$out" "$version" ${lib.concatStringsSep " " jars}
    wrapProgram "$out/bin/keymap-card" \
      --set JAVA_HOME ${jdk25_headless.home} \
      --suffix PATH : ${lib.makeBinPath [ typst coreutils ]}
    runHook postInstall
  '';

  meta = {
    description =
      "Reference card, drift check and language server for Neovim keymaps declared in Nix";
    license = lib.licenses.mit;
    mainProgram = "keymap-card";
    sourceProvenance = with lib.sourceTypes; [ fromSource binaryBytecode ];
  };
}
