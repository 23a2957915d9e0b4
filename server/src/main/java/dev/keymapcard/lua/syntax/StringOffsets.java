package dev.keymapcard.lua.syntax;

/** The way from a string's value back to its source, through its escapes. */
public final class StringOffsets {
  private final int[] offsets;

  /** Takes one offset for each character, and one for the end. */
  StringOffsets(int[] offsets) {
    this.offsets = offsets;
  }

  int inSource(int index) {
    return offsets[index];
  }
}
