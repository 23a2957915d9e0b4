package dev.keymapcard.nix.eval;

import org.jspecify.annotations.Nullable;

/** The names that every file sees. */
public interface Globals {
  @Nullable Value named(String name);

  /** An addition for our own library, which no other file sees. */
  @Nullable Value internal(String name);
}
