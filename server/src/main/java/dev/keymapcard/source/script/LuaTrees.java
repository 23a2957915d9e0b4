package dev.keymapcard.source.script;

import dev.keymapcard.keymap.Problem;
import dev.keymapcard.lua.eval.Chunk;
import dev.keymapcard.lua.eval.Place;
import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.Exp;
import dev.keymapcard.lua.syntax.LuaParse;
import dev.keymapcard.lua.syntax.LuaParser;
import java.util.Optional;

/** Parses Lua, and reports what keeps it from having a tree. */
final class LuaTrees {
  private LuaTrees() {}

  static Optional<Block> block(Chunk chunk, Context context, Found found) {
    return tree(chunk, Parses.block(chunk.text().text()), context, found);
  }

  static Optional<Exp> expression(Chunk chunk, Context context, Found found) {
    return tree(chunk, LuaParser.parseExpression(chunk.text().text()), context, found);
  }

  private static <T> Optional<T> tree(
      Chunk chunk, LuaParse<T> parse, Context context, Found found) {
    String text = chunk.text().text();
    if (parse instanceof LuaParse.Invalid<T> error && !text.isBlank()) {
      // An error at the end is shown on the last line that holds something.
      int start = Math.min(error.start(), text.stripTrailing().length() - 1);
      Place place = chunk.place(start, start < error.start() ? start + 1 : error.end());
      if (context.reach() != Context.Reach.IDLE) {
        found.problem(
            Problem.Kind.LUA_ERROR,
            Problem.Cost.NOTHING,
            place,
            "this Lua does not parse: " + error.message());
      } else if (text.contains("keymap")) {
        found.unresolved(
            place,
            "the keymaps of this Lua are left out, as it does not parse: " + error.message());
      }
    } else if (parse instanceof LuaParse.Undecided<T> doubt
        && (text.contains("map") || text.contains("keys"))) {
      found.unresolved(
          chunk.place(doubt.offset(), doubt.offset()),
          "the keymaps of this Lua are left out: " + doubt.reason());
    }
    return parse.tree();
  }
}
