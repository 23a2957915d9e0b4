package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Setter;
import java.util.Optional;

/** How a live keymap's action compares with a declared one. */
enum Likeness {
  SAME,
  /** The same command, entered another way. */
  RESPELLED,
  /** A lazy loader's stand-in, which has neither the real action nor the real options. */
  STUB,
  /** It may be the same; there is no telling. */
  INCOMPARABLE,
  DIFFERENT;

  static Likeness of(Keymap declared, LiveKeymap live, Leaders leaders) {
    if (isStub(declared, live)) {
      return STUB;
    }
    if (!declared.knows(Field.ACTION)) {
      return INCOMPARABLE;
    }
    String rhs = live.rhs();
    Action action = declared.action();
    if (rhs == null) {
      return action.lua() ? SAME : DIFFERENT;
    }
    Optional<String> keys =
        action.lua() ? LuaText.stringLiteral(action.text()) : Optional.of(action.text());
    if (keys.isEmpty()) {
      // Any other Lua expression may have made this very string.
      return !LuaText.isFunction(action.text()) && declared.desc().equals(live.desc())
          ? INCOMPARABLE
          : DIFFERENT;
    }
    Keys expected = normalize(keys.get(), leaders);
    Keys actual = KeyDialect.parseListedAction(rhs);
    if (expected.equals(actual)) {
      return SAME;
    }
    Optional<Keys> command = ExCommand.of(expected, live.mode());
    return command.isPresent() && command.equals(ExCommand.of(actual, live.mode()))
        ? RESPELLED
        : DIFFERENT;
  }

  /** A declared action as Neovim would list it. */
  static Keys normalize(String action, Leaders leaders) {
    return KeyDialect.normalizeAction(leaders.expand(KeyNotation.parseAction(action)));
  }

  boolean isSame() {
    return this == SAME || this == RESPELLED;
  }

  private static boolean isStub(Keymap declared, LiveKeymap live) {
    if (!live.isFunction() || !live.flags().expr() || live.flags().silent()) {
      return false;
    }
    if (declared.route().scope() == Route.Scope.LAZY) {
      return true;
    }
    // The stub of a spec that is declared elsewhere, with another description, has taken the key.
    if (live.setter().kind() == Setter.Kind.GO_BETWEEN) {
      return live.desc().equals(declared.desc()) && !live.desc().isEmpty();
    }
    boolean declaredInThisShape = declared.action().lua() && declared.flags().expr();
    return !declaredInThisShape && !live.desc().isEmpty() && live.desc().equals(declared.desc());
  }
}
