package dev.keymapcard.text;

/** A place in a file. Lines and columns count from 1; columns count characters. */
public record Location(String file, int line, int column) {
  public String fileAndLine() {
    return file + ":" + line;
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
