package dev.keymapcard.lua.syntax;

import java.util.function.Function;

/** Parses Lua as LuaJIT 2.1 does when built without Lua 5.2's extensions, as Neovim's is. */
public final class LuaParser {
  /** Stands for text that is unknown. */
  public static final char GAP = '\uFFFC';

  private LuaParser() {}

  /** Parses a file, or any other list of statements. */
  public static LuaParse<Block> parse(String source) {
    Lexer lexer = new Lexer(source);
    lexer.skipShebang();
    return run(source, lexer, Statements::chunk);
  }

  /** Parses one expression that stands at the top level of a file. */
  public static LuaParse<Exp> parseExpression(String source) {
    return run(source, new Lexer(source), Statements::loneExpression);
  }

  private static <T> LuaParse<T> run(String source, Lexer lexer, Function<Statements, T> rule) {
    try {
      T root = rule.apply(new Statements(new Tokens(source, lexer)));
      return new LuaParse.Parsed<>(root, lexer.comments());
    } catch (Refusal refusal) {
      return Lexer.hasGapInCode(source)
          ? new LuaParse.Undecided<>("it depends on text that is unknown", refusal.start)
          : refusal.verdict();
    }
  }
}
