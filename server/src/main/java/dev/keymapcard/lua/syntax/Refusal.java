package dev.keymapcard.lua.syntax;

import java.util.OptionalInt;

/** Ends a parse at its first error. It never leaves the package. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  final String reason;
  final int start;
  final int end;
  private int opener = -1;
  private boolean certain = true;

  Refusal(String reason, int start, int end) {
    super(reason, null, false, false);
    this.reason = reason;
    this.start = start;
    this.end = end;
  }

  Refusal openedAt(int offset) {
    opener = offset;
    return this;
  }

  /** Marks a refusal that is ours, and need not be LuaJIT's. */
  Refusal uncertain() {
    certain = false;
    return this;
  }

  <T> LuaParse<T> verdict() {
    return certain
        ? new LuaParse.Invalid<>(
            reason, start, end, opener < 0 ? OptionalInt.empty() : OptionalInt.of(opener))
        : new LuaParse.Undecided<>(reason, start);
  }
}
