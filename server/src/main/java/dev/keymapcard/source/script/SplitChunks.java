package dev.keymapcard.source.script;

import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.LuaParse;
import dev.keymapcard.text.MappedText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Joins the chunks of one file between which a block is split, as by "do" in one and "end" in
 * another.
 */
final class SplitChunks {
  private SplitChunks() {}

  static List<Script> rejoined(List<Script> scripts) {
    List<Script> whole = new ArrayList<>();
    int next = 0;
    boolean hopeless = false;
    while (next < scripts.size()) {
      Script first = scripts.get(next);
      int last = next;
      if (!hopeless && isJoined(first) && isLeftOpen(first.text())) {
        last = closing(scripts, next);
        hopeless = last == next;
      }
      List<Script> parts = scripts.subList(next, last + 1);
      whole.add(
          last == next
              ? first
              : new Script(
                  first.language(), first.form(), text(parts), first.route(), first.guard(), true));
      for (Script part : parts) {
        if (parts.size() > 1 && !isJoined(part)) {
          whole.add(part);
        }
      }
      next = last + 1;
    }
    return whole;
  }

  private static int closing(List<Script> scripts, int first) {
    for (int last = first + 1; last < scripts.size(); last++) {
      MappedText joined = text(scripts.subList(first, last + 1));
      if (!isLeftOpen(joined)) {
        return isClosedBy(scripts.get(last).text().text(), joined.text()) ? last : first;
      }
    }
    return first;
  }

  /** The closing chunk may have an error of its own, further on than the one it has alone. */
  private static boolean isClosedBy(String last, String joined) {
    return !(Parses.block(joined) instanceof LuaParse.Invalid<Block> error)
        || (Parses.block(last) instanceof LuaParse.Invalid<Block> alone
            && error.start() > joined.lastIndexOf(last) + alone.start());
  }

  private static boolean isJoined(Script script) {
    return script.sharesLocals()
        && script.form() == Script.Form.CHUNK
        && script.language() == Script.Language.LUA;
  }

  private static boolean isLeftOpen(MappedText lua) {
    return Parses.block(lua.text()) instanceof LuaParse.Invalid<Block> error
        && error.start() >= lua.text().stripTrailing().length();
  }

  private static MappedText text(List<Script> scripts) {
    return MappedText.join(
        scripts.stream()
            .filter(SplitChunks::isJoined)
            .flatMap(script -> Stream.of(script.text(), MappedText.unplaced("\n")))
            .toList());
  }
}
