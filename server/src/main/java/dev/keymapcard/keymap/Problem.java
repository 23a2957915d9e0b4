package dev.keymapcard.keymap;

import dev.keymapcard.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Something wrong or unknown that was met while reading the declarations.
 *
 * @param missingInput the flake input whose absence is its cause; "" if there is none
 */
public record Problem(
    Kind kind,
    Cost cost,
    String message,
    @Nullable String key,
    Origin origin,
    @Nullable Span focus,
    @Nullable Keymap keymap,
    String missingInput) {
  /**
   * How the message begins for a helper and its arguments that stand in a list as separate items.
   */
  public static final String NEEDS_PARENTHESES = "this call needs parentheses";

  /** What is said of a key that is made buffer-local while Neovim starts. */
  public static final String FIRST_BUFFER_ONLY =
      "is buffer-local and set at start-up, so only the first buffer has it";

  /** A problem that belongs to no keymap on the card. */
  public Problem(
      Kind kind,
      Cost cost,
      String message,
      @Nullable String key,
      Origin origin,
      @Nullable Span focus) {
    this(kind, cost, message, key, origin, focus, null, "");
  }

  public Problem of(Keymap owner) {
    return new Problem(kind, cost, message, key, origin, focus, owner, missingInput);
  }

  public Problem forWantOf(String input) {
    return new Problem(kind, cost, message, key, origin, focus, keymap, input);
  }

  /** Keymaps that may be there, but could not be read. */
  public static Problem unresolved(String message, Origin origin) {
    return new Problem(Kind.UNRESOLVED, Cost.KEYMAPS, message, null, origin, origin.entry());
  }

  /** Whether something unknown, and no error, may have cost some of the user's keymaps. */
  public boolean hidesKeymaps() {
    return kind == Kind.UNRESOLVED && cost == Cost.KEYMAPS;
  }

  /** The sort of problem; each has a finding code of the same name. */
  public enum Kind {
    NIX_ERROR,
    LUA_ERROR,
    INVALID_ENTRY,
    INVALID_MODE,
    INEFFECTIVE_OPTION,
    WRONG_SCOPE,
    UNRESOLVED
  }

  /** What the problem takes away from the card. */
  public enum Cost {
    NOTHING,
    A_FIELD,
    FRAMEWORK_KEYMAPS,
    KEYMAPS
  }

  /** Whether the declarations are too broken to print or to check. */
  public boolean isFatal() {
    return cost != Cost.NOTHING && kind != Kind.UNRESOLVED;
  }

  /** The problem as one line for standard error. */
  public String describe() {
    return origin.location() + ": " + message;
  }
}
