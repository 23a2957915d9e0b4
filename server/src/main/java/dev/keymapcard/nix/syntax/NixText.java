package dev.keymapcard.nix.syntax;

/** Writes Nix source. */
public final class NixText {
  private NixText() {}

  /** A string literal whose value is exactly the text. */
  public static String string(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("\n", "\\n")
            .replace("\r", "\\r")
            .replace("\t", "\\t")
            .replaceAll("\\$(?=[{$])", "\\\\\\$")
        + '"';
  }
}
