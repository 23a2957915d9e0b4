package dev.keymapcard.lua.eval;

import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.text.MappedText;

/** A text that is evaluated. Two with the same characters are still two. */
public final class Chunk {
  private final MappedText text;

  public Chunk(MappedText text) {
    this.text = text;
  }

  public MappedText text() {
    return text;
  }

  public Place place(int start, int end) {
    return new Place(this, start, end);
  }

  Place place(Exp exp) {
    return new Place(this, exp.start(), exp.end());
  }
}
