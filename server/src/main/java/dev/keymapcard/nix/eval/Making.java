package dev.keymapcard.nix.eval;

import dev.keymapcard.nix.syntax.Expr;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a string came about. It only holds on to what evaluation had at hand anyway. */
public sealed interface Making {
  /**
   * From forced values, one after another.
   *
   * @param written the user's string with interpolations, which has one part for each value
   */
  record Joined(List<Value> parts, Expr.@Nullable Interpolation written) implements Making {}

  /** As a stretch of another, from a byte on. */
  record Cut(Value.Str whole, int start) implements Making {}

  /** As another one in quotes. */
  record Quoted(Value.Str inner) implements Making {}

  /** As the content of a file. */
  record Read(Path file) implements Making {}
}
