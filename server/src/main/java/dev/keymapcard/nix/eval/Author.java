package dev.keymapcard.nix.eval;

/** Who wrote a file, which decides what its values remember and who is blamed for its errors. */
public enum Author {
  /** Its values remember their places. */
  USER,
  /** A flake input. Its values take the place of the user's call, and its errors are its own. */
  INPUT,
  /** Our library. Its values take the place of the user's call, and so do its errors. */
  LIBRARY
}
