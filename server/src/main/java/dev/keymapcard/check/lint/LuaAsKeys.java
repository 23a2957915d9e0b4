package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.LazyPattern;
import java.util.Optional;

/** An action that is Lua source, and would be typed. */
public final class LuaAsKeys implements LintCheck {
  public static final Code CODE =
      new Code(
          "lua-as-keys", Severity.WARNING, "An action is Lua source, but is not marked as Lua");

  private static final LazyPattern LUA =
      new LazyPattern(
          "\\s*(function\\s*\\(|require\\s*[(\"']|vim\\.[a-z]\\w*[.(\\[]|vim\\.[a-z]{3,}\\s*$"
              + "|[A-Za-z_]\\w{2,}(\\.[A-Za-z_]\\w+){1,5}\\(.*\\)\\s*$)");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    if (keymap.docOnly()
        || !keymap.knows(Field.ACTION)
        || keymap.action().lua()
        || !looksLikeLua(keymap)) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(CODE, keymap.key() + " would type its Lua source as keys")
            .about(keymap, Field.ACTION)
            .help(
                keymap.route().syntax().flagsLua()
                    ? "mark it with lua = true"
                    : "mark it as Lua with __raw")
            .build());
  }

  static boolean looksLikeLua(Keymap keymap) {
    String action = keymap.action().text();
    return action.length() > 6
        && action.charAt(0) != '<'
        && action.charAt(0) != ':'
        && LUA.matcher(action).lookingAt()
        && (!keymap.flags().expr() || action.strip().endsWith("end"));
  }
}
