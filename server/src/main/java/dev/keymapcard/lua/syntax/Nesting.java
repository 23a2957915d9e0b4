package dev.keymapcard.lua.syntax;

/** Bounds the parser's recursion, and the height of the tree for those who walk it. */
final class Nesting {
  private static final int MAX_LEVELS = 200;
  private static final int MAX_HEIGHT = 500;

  private final Tokens tokens;
  private int levels;
  private int height;

  Nesting(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Gives what {@link #leave} needs. */
  int enter() {
    if (++levels >= MAX_LEVELS) {
      throw tooDeep();
    }
    return beside();
  }

  /** Starts a part that stands beside what came before; gives what {@link #rejoin} needs. */
  int beside() {
    int siblings = height;
    height = 0;
    return siblings;
  }

  /** A chain such as {@code a.b.c} or {@code a + b + c} grows without recursion. */
  void grow() {
    if (++height > MAX_HEIGHT) {
      throw tooDeep();
    }
  }

  void leave(int siblings) {
    levels--;
    grow();
    rejoin(siblings);
  }

  void rejoin(int siblings) {
    height = Math.max(height, siblings);
  }

  private Refusal tooDeep() {
    return tokens.refusal("nested too deeply").uncertain();
  }
}
