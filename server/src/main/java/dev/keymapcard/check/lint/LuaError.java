package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.LuaParse;
import dev.keymapcard.lua.syntax.LuaParser;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Span;
import java.util.Optional;

/** Lua that LuaJIT refuses: an action, or what was met while reading a config's own Lua. */
public final class LuaError extends ProblemCheck {
  public static final Code CODE = new Code("lua-error", Severity.ERROR, "Lua has a syntax error");

  LuaError() {
    super(CODE, Problem.Kind.LUA_ERROR);
  }

  @Override
  public Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    MappedText lua = keymap.action().source();
    if (lua == null
        || !keymap.action().lua()
        || keymap.docOnly()
        || keymap.inScript()
        || lua.text().isBlank()) {
      return Optional.empty();
    }
    // The frameworks paste an action into a list, where a second expression is no syntax error.
    return LuaParser.parseExpression(lua.text()) instanceof LuaParse.Invalid<Exp> error
            && LuaParser.parse("f(" + lua.text() + "\n, 0)") instanceof LuaParse.Invalid<Block>
        ? Optional.of(finding(keymap, lua, error))
        : Optional.empty();
  }

  private static Finding finding(Keymap keymap, MappedText lua, LuaParse.Invalid<Exp> error) {
    Origin entry = keymap.origin();
    Finding.Builder finding =
        Finding.of(CODE, "the Lua of " + keymap.key() + " does not parse: " + error.message())
            .about(keymap, Field.ACTION);
    // An error at the end is shown on the last line that holds something.
    int start = Math.min(error.start(), lua.text().stripTrailing().length() - 1);
    Optional<Span> place = lua.place(start, start < error.start() ? start + 1 : error.end());
    if (place.isPresent()) {
      finding.at(
          new Origin(place.get().location(), entry.entry(), entry.literals(), entry.accepted()),
          place.get());
      if (entry.entry() != null && !entry.entry().contains(place.get())) {
        finding.related("entry", entry);
      }
    }
    if (error.opener().isPresent()) {
      int opener = error.opener().getAsInt();
      lua.place(opener, opener + 1)
          .ifPresent(span -> finding.related("opened at", Origin.at(span)));
    }
    if (LuaParser.parse(lua.text()).tree().isPresent()) {
      finding.help("an action is an expression; put statements inside function() … end");
    }
    return finding.build();
  }
}
