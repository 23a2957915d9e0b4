package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.nvim.FunctionMark;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.LuaAction;
import dev.keymapcard.nvim.Portable;
import dev.keymapcard.nvim.Setter;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.nvim.Verdict;
import java.util.Optional;

/** How a live keymap's action compares with a declared one. */
enum Likeness {
  SAME,
  /** The same command, entered another way. */
  RESPELLED,
  /** A lazy loader's stand-in, which has neither the real action nor the real options. */
  STUB,
  /** Both are functions, and there is no telling whether they are the same. */
  UNPROVED,
  /** The declared action is unknown, or may have made these keys. */
  INCOMPARABLE,
  DIFFERENT;

  static Likeness of(Keymap declared, LiveKeymap live, Leaders leaders, Snapshot editor) {
    Verdict verdict = ofFunction(declared, live, editor);
    if (verdict == Verdict.SAME) {
      return SAME;
    }
    if (isStub(declared, live)) {
      return STUB;
    }
    if (verdict == Verdict.OTHER) {
      return DIFFERENT;
    }
    if (markOf(declared).isPresent()) {
      // Only a stub, whose options an export leaves unknown, may give way to keys.
      return live.isFunction() ? UNPROVED : declared.knows(Field.EXPR) ? DIFFERENT : STUB;
    }
    if (!declared.knows(Field.ACTION)) {
      return INCOMPARABLE;
    }
    String rhs = live.rhs();
    Action action = declared.action();
    if (rhs == null) {
      return action.lua() && LuaAction.of(action.text()).string() == null ? UNPROVED : DIFFERENT;
    }
    if (declared.owner() == Maker.Owner.LIVE && action.text().equals(Portable.action(live))) {
      return SAME;
    }
    LuaAction lua = action.lua() ? LuaAction.of(action.text()) : null;
    Optional<String> keys = Optional.ofNullable(lua == null ? action.text() : lua.string());
    if (keys.isEmpty()) {
      // Any other Lua expression may have made this very string.
      return lua != null && !lua.isSurelyFunction() && declared.desc().equals(live.desc())
          ? INCOMPARABLE
          : DIFFERENT;
    }
    Keys expected = normalize(keys.get(), leaders);
    Keys actual = KeyDialect.parseListedAction(rhs);
    // An export has no store paths and the like.
    if (expected.equals(actual)
        || expected.equals(KeyDialect.parseListedAction(Portable.action(live)))) {
      return SAME;
    }
    Optional<Keys> command = ExCommand.of(expected, live.mode());
    return command.isPresent() && command.equals(ExCommand.of(actual, live.mode()))
        ? RESPELLED
        : DIFFERENT;
  }

  private static Verdict ofFunction(Keymap declared, LiveKeymap live, Snapshot editor) {
    Optional<FunctionMark> mark = markOf(declared);
    if (mark.isPresent()) {
      return mark.get().judge(live);
    }
    return declared.action().lua() && declared.knows(Field.ACTION)
        ? editor.judge(declared.action().text(), live.function())
        : Verdict.UNDECIDED;
  }

  /** What an export has kept of a function whose text it did not have. */
  private static Optional<FunctionMark> markOf(Keymap declared) {
    return declared.owner() == Maker.Owner.LIVE && declared.action().lua()
        ? FunctionMark.parse(declared.action().text())
        : Optional.empty();
  }

  /** A declared action as Neovim would list it. */
  static Keys normalize(String action, Leaders leaders) {
    return KeyDialect.normalizeAction(leaders.expand(KeyNotation.parseAction(action)));
  }

  boolean isProved() {
    return this == SAME || this == RESPELLED;
  }

  boolean isSame() {
    return isProved() || this == UNPROVED;
  }

  private static boolean isStub(Keymap declared, LiveKeymap live) {
    if (!live.isFunction() || !live.flags().expr() || live.flags().silent()) {
      return false;
    }
    if (declared.route().scope() == Route.Scope.LAZY) {
      return true;
    }
    // An export may have been made after the plugin had loaded.
    if (declared.owner() == Maker.Owner.LIVE) {
      return live.isStub();
    }
    // The stub of a spec that is declared elsewhere, with another description, has taken the key.
    if (live.setter().kind() == Setter.Kind.GO_BETWEEN) {
      return live.desc().equals(declared.desc())
          && (!live.desc().isEmpty() || declared.action().lua());
    }
    boolean declaredInThisShape = declared.action().lua() && declared.flags().expr();
    return !declaredInThisShape && !live.desc().isEmpty() && live.desc().equals(declared.desc());
  }
}
