package dev.keymapcard.text;

/**
 * A place in a file. Lines and columns count from 1; columns count characters. Line 0 means that
 * only the file is known.
 */
public record Location(String file, int line, int column) {
  public String fileAndLine() {
    return line == 0 ? file : file + ":" + line;
  }

  @Override
  public String toString() {
    return file + ":" + line + ":" + column;
  }
}
