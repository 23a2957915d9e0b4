# The command. It is compiled with javac against pinned jars, so the build needs neither Maven nor a
# network.
{ lib, stdenvNoCC, fetchMavenArtifact, makeWrapper, jdk_headless, typst, coreutils }:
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

  nativeBuildInputs = [ jdk_headless makeWrapper ];
  dontBuild = true;

  installPhase = ''
    runHook preInstall
    sh nix/install.sh "$out" "$version" ${lib.concatStringsSep " " jars}
    wrapProgram "$out/bin/keymap-card" \
      --set JAVA_HOME ${jdk_headless.home} \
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
