package dev.keymapcard.lua.syntax;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** What came of parsing: a tree, LuaJIT's first error, or no verdict. */
public sealed interface LuaParse<T> {
  default Optional<T> tree() {
    return this instanceof Parsed<T> parsed ? Optional.of(parsed.root()) : Optional.empty();
  }

  record Parsed<T>(T root, List<Comment> comments) implements LuaParse<T> {}

  /**
   * LuaJIT refuses the text.
   *
   * @param opener where the bracket or keyword is that was left open, if that is the error
   */
  record Invalid<T>(String message, int start, int end, OptionalInt opener)
      implements LuaParse<T> {}

  /** There is no tree, yet LuaJIT may load the text: a gap may mend it, or it is beyond a limit. */
  record Undecided<T>(String reason, int offset) implements LuaParse<T> {}
}
