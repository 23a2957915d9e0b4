package dev.keymapcard.text;

/** Terminal colours, or none. */
public enum Palette {
  PLAIN,
  ANSI;

  public static final String BOLD = "1";
  public static final String DIM = "2";
  public static final String ITALIC = "3";
  public static final String RED = "1;31";
  public static final String GREEN = "1;32";
  public static final String YELLOW = "1;33";
  public static final String BLUE = "1;34";
  public static final String CYAN = "36";

  public String paint(String attributes, String text) {
    return this == PLAIN || attributes.isEmpty() || text.isEmpty()
        ? text
        : "\u001B[" + attributes + "m" + text + "\u001B[0m";
  }
}
