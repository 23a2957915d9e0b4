package dev.keymapcard.lua.eval;

/** Keeps an evaluation short and its stack shallow. */
public final class Budget {

  private static final int STEPS_FOR_ALL = 4_000_000;
  private static final int MAX_DEPTH = 300;

  private long spent;
  private long limit;
  private int depth;

  /** Starts on another script or callback, so that one that never ends does not cost the rest. */
  void renew(int steps) {
    limit = Math.min(spent + steps, STEPS_FOR_ALL);
    depth = 0;
  }

  public void spend(int steps) {
    spent += steps;
    if (spent > limit) {
      throw new Exhausted();
    }
  }

  public void descend() {
    spend(1);
    if (++depth > MAX_DEPTH) {
      throw new Exhausted();
    }
  }

  public void ascend() {
    depth--;
  }
}
