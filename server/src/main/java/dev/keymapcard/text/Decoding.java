package dev.keymapcard.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.system.Failure;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Locale;

/** Turns the bytes of a file into text, however the user's editor saved it. */
public final class Decoding {
  private Decoding() {}

  /** Reads UTF-8, UTF-16 and UTF-32. A legacy code page cannot be told apart, so it is refused. */
  public static String decode(byte[] bytes, String name) {
    Charset charset = detect(bytes);
    String text = new String(bytes, charset);
    if (text.indexOf('\uFFFD') >= 0) {
      requireWellFormed(bytes, charset, name);
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** A text in the encoding of some other bytes, with a byte-order mark if they have one. */
  public static byte[] encodeLike(byte[] model, String text) {
    Charset charset = detect(model);
    boolean marked = new String(model, charset).startsWith("\uFEFF");
    return ((marked ? "\uFEFF" : "") + text).getBytes(charset);
  }

  private static Charset detect(byte[] bytes) {
    if (bytes.length >= 4 && bytes[2] == 0 && bytes[3] == 0) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.length >= 4 && bytes[0] == 0 && bytes[1] == 0) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.length < 2) {
      return UTF_8;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return UTF_16LE;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return UTF_16BE;
    }
    return UTF_8;
  }

  private static void requireWellFormed(byte[] bytes, Charset charset, String name) {
    ByteBuffer input = ByteBuffer.wrap(bytes);
    CharBuffer decoded = CharBuffer.allocate(bytes.length);
    if (charset.newDecoder().decode(input, decoded, true).isError()) {
      String before = decoded.flip().toString();
      throw new Failure(
          String.format(
              Locale.ROOT,
              "%s: byte 0x%02X is not valid %s; save the file as UTF-8",
              new SourceText(name, null, before).locate(before.length()),
              bytes[input.position()],
              charset));
    }
  }
}
