package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.report.Report;
import dev.keymapcard.report.TextReport;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.json.JsonExport;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.text.MappedText;
import dev.keymapcard.text.Palette;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FollowedConfigTest extends InSandbox {
  private static final List<String> ENTRIES =
      List.of(
          "{ mode = \"n\"; key = \"<leader>@\"; action = \":w<cr>\"; options.desc = \"Save @\"; }",
          "{\n  key = \"g@\";\n  action.__raw = ''\n    function() ${code}(@) end\n  '';\n}",
          "(command \"<leader>@\" \"Run@\")",
          "(local \"z@\")",
          "{ key = \"x@\"; action = \"${pkgs.git}\"; mode = [ \"n\" \"v\" ]; }",
          "{ key = \"h@\"; action = \"y\"; } # keymap-card: ignore duplicate\n",
          "{ key = \"q@\"; action = \"y\"; mode = \"bad\"; }",
          "(lib.mkIf config.on { key = \"m@\"; action = \"y\"; })",
          "(import ./entry.nix)",
          "{ key = \"n@\"; action = toString (builtins.length shared); }",
          "{ key = \"k@\"; action = (builtins.head shared).key; }",
          "{ key = \"broken@; }");
  private static final List<String> FILES = List.of("a.nix", "b.nix");
  private static final int ITEMS = 12;
  private static final String MODULE =
      """
      { config, lib, pkgs, command, ... }:
      let
        code = "print";
        shared = [ %s
          %s ];
        local = key: { inherit key; action.__raw = "function() ${code}() end"; };
      in {
        keymaps = lib.optionals config.on [
          %s
          %s
          %s
        ] ++ shared ++ map (entry: entry // { mode = "x"; }) [ %s ];
        keymapsOnEvents.LspAttach = lib.mkIf pkgs.stdenv.hasLsp [ %s %s
        ];
        lsp.keymaps = [
          %s
          %s
        ];
        plugins.lz-n = { enable = true; plugins = [ { __unkeyed-1 = "p"; keys = [ %s ]; } ]; };
        files."ftplugin/lua.lua".keymaps = [ %s ];
        extraConfigLua = ''vim.keymap.set("n", "<leader>1", "x", { buffer = true })'';
        globals.mapleader = " ";
      }
      """;
  private static final String ROOT =
      """
      { lib, ... }: {
        imports = [ ./a.nix ./b.nix ];
        options.on = lib.mkEnableOption "keys";
        config = {
          on = true;
          _module.args.command = key: name: { inherit key; action = "<cmd>${name}<cr>"; };
          plugins.which-key = {
            enable = true;
            settings.spec = [ { __unkeyed-1 = "<leader>2"; desc = "Two"; } ];
          };
        };
      }
      """;

  private ParsedFiles files;
  private FollowedConfig followed;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4})
  void afterAnyRunOfEditsItEqualsAFreshEvaluation(int seed) {
    Random random = new Random(seed);
    String[][] items = new String[FILES.size()][ITEMS];
    for (String[] file : items) {
      Arrays.setAll(file, unused -> entry(random, 4));
    }
    open(MODULE.formatted((Object[]) items[0]), MODULE.formatted((Object[]) items[1]));
    int revised = 0;
    for (int step = 0; step < 150; step++) {
      int file = random.nextInt(FILES.size());
      int item = random.nextInt(ITEMS);
      String entry = entry(random, random.nextInt(4) == 0 ? ENTRIES.size() : 4);
      String last = items[file][item];
      items[file][item] = entry;
      revised += type(FILES.get(file), MODULE.formatted((Object[]) items[file])) ? 1 : 0;
      assertThat(dump(followed.config())).as("step " + step).isEqualTo(dump(fresh()));
      if (entry.contains("broken")) {
        items[file][item] = last;
        type(FILES.get(file), MODULE.formatted((Object[]) items[file]));
      }
    }
    assertThat(revised).as("edits that needed no whole evaluation").isBetween(30, 140);
  }

  @Test
  void anEditWithinAnEntryLeavesTheKeymapsOfOtherFilesAlone() {
    String module = "{ keymaps = [ { key = \"%s\"; action = \"x\"; } ]; }";
    open(module.formatted("a"), module.formatted("b"));
    Keymap other = keymap("b");
    assertThat(type("a.nix", module.formatted("longer"))).isTrue();
    assertThat(keymap("b")).isSameAs(other);
    assertThat(keymap("longer").origin().entry().text()).contains("longer");
  }

  @Test
  void anEntryThatReadsOthersThroughTheConfigFollowsThem() {
    String first = "{ lsp.keymaps = [ { key = \"%s\"; action = \"x\"; } ]; }";
    String second = "{ config, ... }: { keymaps = [ { key = \"b\"; action = %s; } ]; }";
    open(first.formatted("a"), second.formatted("\"x\""));
    type("b.nix", second.formatted("(builtins.head config.lsp.keymaps).key"));
    type("a.nix", first.formatted("c"));
    assertThat(keymap("b").action().text()).isEqualTo("c");
  }

  private void open(String first, String second) {
    box.write("default.nix", ROOT)
        .write("entry.nix", "{ key = \"e\"; action = \"y\"; }")
        .write("a.nix", first)
        .write("b.nix", second);
    files = new ParsedFiles(box.environment());
    files.setBuffer(box.path("a.nix"), first);
    files.setBuffer(box.path("b.nix"), second);
    followed = new FollowedConfig(files, box.path("default.nix"), () -> false);
  }

  /** Whether the edit was followed without a whole evaluation. */
  private boolean type(String file, String text) {
    files.setBuffer(box.path(file), text);
    if (followed.follow(files)) {
      return true;
    }
    followed = new FollowedConfig(files, box.path("default.nix"), () -> false);
    return false;
  }

  private Keymap keymap(String key) {
    return followed.config().declarations().keymaps().stream()
        .filter(keymap -> keymap.key().equals(key))
        .findFirst()
        .orElseThrow();
  }

  private Config fresh() {
    return new ConfigLoader(files, Map.of(), () -> false).load(box.path("default.nix"));
  }

  private static String entry(Random random, int kinds) {
    return ENTRIES.get(random.nextInt(kinds)).replace("@", Integer.toString(random.nextInt(15)));
  }

  /** A span prints the identity of its text, so one that was left behind shows. */
  private static String dump(Config config) {
    Declarations all = config.declarations();
    StringJoiner lines = new StringJoiner("\n");
    lines.add(JsonExport.print(all)).add(TextReport.print(Report.lint(config), Palette.PLAIN));
    for (Keymap keymap : all.keymaps()) {
      MappedText code = keymap.action().source();
      lines.add(
          dump(keymap.origin())
              + keymap.listing()
              + keymap.guard().describe()
              + (code == null ? "" : code.pieces()));
    }
    all.problems()
        .forEach(
            problem -> lines.add(dump(problem.origin()) + problem.focus() + problem.message()));
    all.leaderSettings().forEach(setting -> lines.add(dump(setting.origin())));
    return lines.add(config.sources().toString()).toString();
  }

  private static String dump(Origin origin) {
    return origin.location()
        + " "
        + origin.entry()
        + new TreeMap<>(origin.literals())
        + origin.accepted();
  }
}
