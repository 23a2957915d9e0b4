package dev.keymapcard.nix.builtins;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Budget;
import dev.keymapcard.nix.eval.Expect;
import dev.keymapcard.nix.eval.Stuck;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.text.Wording;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;

/** Hashes, and the ways in which Nix spells them. */
public final class Hashes {
  private static final String NIX32 = "0123456789abcdfghijklmnpqrsvwxyz";

  private Hashes() {}

  static Value hex(String algorithm, byte[] content, Budget budget) {
    budget.spend(10 + content.length / 16);
    return Value.Str.of(HexFormat.of().formatHex(digest(algorithm).digest(content)));
  }

  public static byte[] sha256(String text) {
    return digest("sha256").digest(text.getBytes(UTF_8));
  }

  private static MessageDigest digest(String algorithm) {
    try {
      if (List.of("md5", "sha1", "sha256", "sha512").contains(algorithm)) {
        return MessageDigest.getInstance(algorithm.replace("sha", "sha-"));
      }
    } catch (NoSuchAlgorithmException e) {
      throw Stuck.error("this Java has no " + algorithm);
    }
    throw Stuck.error("unknown hash algorithm " + Wording.quote(algorithm));
  }

  static Value convert(Attrs arguments) {
    String[] parts = Expect.string(Expect.attribute(arguments, "hash")).split("[:-]", 2);
    String algorithm =
        parts.length == 2 ? parts[0] : Expect.string(Expect.attribute(arguments, "hashAlgo"));
    byte[] hash = decode(parts[parts.length - 1], digest(algorithm).getDigestLength());
    return Value.Str.of(
        switch (Expect.string(Expect.attribute(arguments, "toHashFormat"))) {
          case "base16" -> HexFormat.of().formatHex(hash);
          case "nix32", "base32" -> toNix32(hash);
          case "base64" -> Base64.getEncoder().encodeToString(hash);
          case "sri" -> algorithm + "-" + Base64.getEncoder().encodeToString(hash);
          default -> throw Stuck.error("unknown hash format");
        });
  }

  private static byte[] decode(String text, int length) {
    try {
      byte[] hash =
          text.length() == length * 2
              ? HexFormat.of().parseHex(text)
              : text.length() == nix32Length(length)
                  ? fromNix32(text, length)
                  : Base64.getDecoder().decode(text);
      if (hash.length == length) {
        return hash;
      }
    } catch (IllegalArgumentException e) {
      // The same error follows as for a hash of the wrong length.
    }
    throw Stuck.error("invalid hash " + Wording.quote(text));
  }

  private static int nix32Length(int bytes) {
    return (bytes * 8 + 4) / 5;
  }

  /** The hash is a little-endian number, written with its highest digit first. */
  public static String toNix32(byte[] hash) {
    BitSet bits = BitSet.valueOf(hash);
    StringBuilder text = new StringBuilder();
    for (int digit = nix32Length(hash.length) - 1; digit >= 0; digit--) {
      long[] value = bits.get(digit * 5, digit * 5 + 5).toLongArray();
      text.append(NIX32.charAt(value.length == 0 ? 0 : (int) value[0]));
    }
    return text.toString();
  }

  private static byte[] fromNix32(String text, int length) {
    BitSet bits = new BitSet();
    for (int digit = 0; digit < text.length(); digit++) {
      int value = NIX32.indexOf(text.charAt(text.length() - 1 - digit));
      if (value < 0) {
        throw new IllegalArgumentException();
      }
      for (int bit = 0; bit < 5; bit++) {
        bits.set(digit * 5 + bit, ((value >> bit) & 1) == 1);
      }
    }
    return Arrays.copyOf(bits.toByteArray(), length);
  }
}
