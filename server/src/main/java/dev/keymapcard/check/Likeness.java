package dev.keymapcard.check;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.Location;
import java.util.Optional;

/** How a live keymap's action compares with a declared one. */
enum Likeness {
  SAME,
  /** A lazy loader's stand-in, which has neither the real action nor the real options. */
  STUB,
  /** It may be the same; there is no telling. */
  INCOMPARABLE,
  DIFFERENT;

  static Likeness of(Keymap declared, LiveKeymap live, Leaders leaders, KeyDialect dialect) {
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
    Keys expected = dialect.normalize(leaders.expand(KeyNotation.parseAction(keys.get())));
    return expected.equals(dialect.normalize(KeyNotation.parseAction(rhs))) ? SAME : DIFFERENT;
  }

  private static boolean isStub(Keymap declared, LiveKeymap live) {
    if (!live.isFunction() || !live.flags().expr() || live.flags().silent()) {
      return false;
    }
    Location setAt = live.setAt();
    if (declared.route().scope() == Route.Scope.LAZY
        || (setAt != null
            && (setAt.file().contains("/lz/n/") || setAt.file().contains("/lazy/core/")))) {
      return true;
    }
    boolean declaredInThisShape = declared.action().lua() && declared.flags().expr();
    return !declaredInThisShape && !live.desc().isEmpty() && live.desc().equals(declared.desc());
  }
}
