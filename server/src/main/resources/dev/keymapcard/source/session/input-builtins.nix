# The builtins that an input's code sees. A library may ask for the system, and may fetch a
# dependency of its own, which is in the store under its hash like a locked input.
let
  isPackageSet = url: builtins.match ".*(nixpkgs|nixexprs|home-manager|nix-darwin).*" url != null;
in
builtins // {
  currentSystem = __system;
  fetchTarball = source:
    let
      folder = __sourceWithHash (builtins.convertHash {
        hash = source.sha256;
        hashAlgo = "sha256";
        toHashFormat = "base16";
      });
    in
    if source ? sha256 && !(isPackageSet source.url) && folder != null then folder
    else builtins.fetchTarball source;
}
