package dev.keymapcard.source.script;

import dev.keymapcard.lua.syntax.Block;
import dev.keymapcard.lua.syntax.LuaParse;
import dev.keymapcard.lua.syntax.LuaParser;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/** Remembers the trees of recent texts, since the server reads every script again on each edit. */
final class Parses {
  private static final int MAX_CHARACTERS = 4_000_000;
  private static final Map<String, LuaParse<Block>> BLOCKS = new LinkedHashMap<>(64, 0.75f, true);
  private static long characters;

  private Parses() {}

  static synchronized LuaParse<Block> block(String text) {
    LuaParse<Block> parse = BLOCKS.get(text);
    if (parse == null) {
      parse = LuaParser.parse(text);
      BLOCKS.put(text, parse);
      characters += text.length();
      for (Iterator<String> oldest = BLOCKS.keySet().iterator();
          characters > MAX_CHARACTERS;
          oldest.remove()) {
        characters -= oldest.next().length();
      }
    }
    return parse;
  }
}
