package dev.keymapcard.lsp;

import dev.keymapcard.nix.syntax.NixText;
import java.util.List;
import java.util.Random;

/** Small configs that are dense with mistakes, in the many ways that people write entries. */
final class GeneratedEntries {
  /** Each of these, once it runs, counts itself in {@code ran}. */
  static final List<String> LUA =
      List.of(
          "vim.probe()",
          "vim.probe",
          "require('probe').run",
          "require(\"probe\").run({ a = ' ${b}\\n' })",
          "vim.g.a = 1; vim.probe()",
          "vim.probe() -- count it",
          """
          vim.g.a = [[
           x]]
          if vim.g.a then
            vim.probe()
          end""",
          "function() vim.probe() end");

  private static final List<String> OTHER_ACTIONS =
      List.of(
          "x",
          "<Cmd>w",
          "<cmd>echo \"a\\b\"",
          "<Ctrl-w>j",
          "vim.probe()<CR>",
          "function() vim.probe(");
  private static final List<String> KEYS =
      List.of("gq", "gq", "<Leader>a", "<Leader>a", "<C-a>", "<Ctrl-a>", "<Alt-b>");
  private static final List<String> MODES =
      List.of(
          "\"n\"",
          "\"v\"",
          "\"\"",
          "\"nx\"",
          "[ \"n\" \"v\" ]",
          "[ \"x\" /* both */ \"o\" \"n\" ]",
          "shared");

  private static final String NVF =
      """
      { lib, ... }:
      let
        shared = [ "n" "v" ];
        bind = mode: key: action: desc: { inherit mode key action desc; hidden = false; };
        bindLua = mode: key: action: desc: bind mode key action desc // { lua = true; };
        sections = {
          "01-One" = [
      %s
          ];
          "02-Two" = [
      %s
          ];
        };
      in
      {
        vim.keymapData = sections;
        vim.keymaps = lib.flatten (lib.attrValues sections);
      }
      """;
  private static final String NIXVIM =
      """
      { lib, ... }:
      let
        shared = [ "n" "v" ];
        bind = mode: key: action: desc: { inherit mode key action; options = { inherit desc; silent = true; }; };
      in
      {
        keymaps = lib.flatten [
      %s
      %s
        ];
      }
      """;

  private final Random random;
  private final boolean nvf;
  private int comments;

  GeneratedEntries(int seed) {
    this.random = new Random(seed * 7919L);
    this.nvf = seed % 2 == 0;
  }

  /** A config in which a cursor stands before each entry. */
  String config() {
    return (nvf ? NVF : NIXVIM).formatted(entry() + "\n" + entry(), entry() + "\n" + entry());
  }

  private String entry() {
    String mode = pick(MODES);
    String key = NixText.string(pick(KEYS));
    String action = string(pick(random.nextBoolean() ? LUA : OTHER_ACTIONS));
    String desc = pick(List.of("\"\"", "\"Do it\""));
    String options = nvf ? "" : "options.";
    String extra = pick(List.of("", "", options + "expr = true;", options + "noremap = false;"));
    String modeField = "mode = " + mode + ";";
    String rest = "action = %s; %sdesc = %s; %s".formatted(action, options, desc, extra);
    String entry =
        switch (random.nextInt(6)) {
          case 0, 1 -> "‸(bind %s %s %s %s)".formatted(mode, key, action, desc);
          case 2 -> "‸{ %s key = %s; %s }".formatted(nvf ? modeField : "", key, rest);
          case 3 ->
              """
              ‸{ %s
                      %s
                      key = %s; %s
                    }"""
                  .formatted(modeField, comment(), key, rest);
          case 4 ->
              "(let mode = %s; in ‸{ inherit mode; key = %s; %s })".formatted(mode, key, rest);
          default ->
              "(map (key: bind %s key %s %s) [ ‸%s \"z%d\" ])"
                  .formatted(mode, action, desc, key, comments++);
        };
    String above =
        pick(List.of("", "", comment() + "\n      ", "# keymap-card: ignore prefix-delay\n      "));
    return "      " + above + entry + pick(List.of("", " " + comment()));
  }

  private String comment() {
    return "# Note " + comments++ + ".";
  }

  private String string(String text) {
    return random.nextInt(3) > 0 || !LUA.contains(text)
        ? NixText.string(text)
        : "''\n" + text.replace("${", "''${").indent(10) + "        ''";
  }

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
