package dev.keymapcard.nix.flake;

import dev.keymapcard.nix.builtins.Hashes;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;

/** Where Nix keeps a locked input, which follows from its hash alone. */
public final class StorePaths {
  private static final String SRI_PREFIX = "sha256-";
  private static final int NAME_BYTES = 20;

  private StorePaths() {}

  /** A lock's {@code narHash} in hexadecimal; nothing if it is no SHA-256. */
  static Optional<String> hexOf(String narHash) {
    try {
      byte[] hash =
          narHash.startsWith(SRI_PREFIX)
              ? Base64.getDecoder().decode(narHash.substring(SRI_PREFIX.length()))
              : new byte[0];
      return hash.length == 32 ? Optional.of(HexFormat.of().formatHex(hash)) : Optional.empty();
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }

  public static Path ofSource(Path store, String hexHash) {
    byte[] digest = Hashes.sha256("source:sha256:" + hexHash + ":" + store + ":source");
    byte[] folded = new byte[NAME_BYTES];
    for (int i = 0; i < digest.length; i++) {
      folded[i % NAME_BYTES] ^= digest[i];
    }
    return store.resolve(Hashes.toNix32(folded) + "-source");
  }
}
