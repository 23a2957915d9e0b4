package dev.keymapcard.nvim;

/** Whether a live function is the expected one. */
public enum Verdict {
  SAME,
  OTHER,
  UNDECIDED
}
