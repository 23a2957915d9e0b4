package dev.keymapcard.nix.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Nix strings are bytes. We hold them as Java strings with one byte in each char. */
public final class Bytes {
  private Bytes() {}

  public static String of(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    return utf8.length == text.length() ? text : new String(utf8, ISO_8859_1);
  }

  public static String toText(String bytes) {
    for (int i = 0; i < bytes.length(); i++) {
      if (bytes.charAt(i) >= 0x80) {
        return new String(bytes.getBytes(ISO_8859_1), UTF_8);
      }
    }
    return bytes;
  }
}
