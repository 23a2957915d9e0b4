package dev.keymapcard.lua.eval;

import java.util.List;
import java.util.Optional;

/** Gives meaning to what the code asks of the world outside it. */
public interface Host {
  /** The results of a call of an unknown function; nothing if they are unknown too. */
  Optional<List<Value>> call(Unknown function, List<Value> arguments);

  /** A field of an unknown value, such as {@code vim.g.mapleader} or a global, is set. */
  void assigned(Unknown field, Value value, Place place);
}
