package dev.keymapcard.source.script;

import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Random programs that map keys by way of the constant parts of Lua. No two calls map one key. */
final class LuaPrograms {
  private static final String PRELUDE =
      """
      local n, s, list = 2, "ab", { "p", "q" }
      local count = 0
      local function key() count = count + 1; return "k" .. count end
      local function map(action, opts, ...)
        vim.keymap.set(... or "n", key(), "x" .. action, vim.tbl_extend("keep", opts or {}, { desc = s }))
      end
      local function two(a, b) return b, a end
      """;

  private final Random random;

  LuaPrograms(Random random) {
    this.random = random;
  }

  String next() {
    return PRELUDE + expand("B B", 4);
  }

  /** Each capital that stands alone is a Block, a Text, a Number or a Condition. */
  private String expand(String template, int depth) {
    return Pattern.compile("\\b[BTNC]\\b")
        .matcher(template)
        .replaceAll(
            hole ->
                Matcher.quoteReplacement(
                    expand(
                        switch (hole.group()) {
                          case "B" -> block(depth);
                          case "T" -> text(depth);
                          case "N" -> number(depth);
                          default -> condition(depth);
                        },
                        depth - 1)));
  }

  private String block(int depth) {
    return depth <= 0
        ? pick("map(T);", "n = N;")
        : pick(
            "map(T);",
            "B B",
            "map(T, { silent = C, desc = T }, 'i');",
            "if C then B elseif C then B else B end",
            "for n = 1, N % 3 do B end",
            "do local s = T; B end",
            "for i, s in ipairs({ T, two(T, T) }) do if C then break end B end",
            "s = (T):sub(1, 9);",
            "for _ = 1, 2 do if C then goto next end do B end ::next:: end",
            "table.insert(list, (T):sub(-4)); B",
            "pcall(function(...) if C then return end local n, s = ...; B end, N, T);",
            "n, s = two(s, N); B",
            "do local i = 0; while i < 2 do i = i + 1; B end end",
            "vim.tbl_map(function(s) B end, { T, T });");
  }

  private String text(int depth) {
    return depth <= 0
        ? pick("s", "'a-b'", "'Cd 1'", "list[#list]")
        : pick(
            "s",
            "(T .. T)",
            "(N .. '')",
            "(T):upper()",
            "(T):sub(N, N)",
            "('%s:%2d'):format(T, N)",
            "(C and T or T)",
            "table.concat({ T, N }, T)",
            "tostring(C)",
            "((T):gsub('%a', '%0.', 2))",
            "((T):match('^(.-)%d') or T)",
            "(select(2, two(T, T)))",
            "(T):reverse()",
            "({ a = T, T })[C and 'a' or 1]",
            "(T):rep(2)",
            "type(N)");
  }

  private String number(int depth) {
    return depth <= 0
        ? pick("n", "1", "3", "(-2)")
        : pick(
            "n",
            "(N + N)",
            "(N - N)",
            "(N % 5)",
            "#(T)",
            "#list",
            "math.max(N, N)",
            "math.floor(N / 2)",
            "((T):find('b', 1, true) or 0)",
            "((T):byte() or 7)");
  }

  private String condition(int depth) {
    return depth <= 0
        ? pick("true", "false", "nil")
        : pick(
            "(N < N)",
            "(T == T)",
            "(N ~= N)",
            "(not C)",
            "(C and C)",
            "(C or C)",
            "(T <= T)",
            "vim.tbl_contains(list, T)",
            "vim.startswith(T, T)");
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
