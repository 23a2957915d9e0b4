package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.keymapcard.system.Child;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.text.Json;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Declared Lua functions beside those of real Neovims. */
class FunctionsTest extends InSandbox {
  private static final String BODY =
      """
      function()
        for k, v in pairs({ a = 1, b = 'two', c = count }) do total = k .. v end
        count = count > 1.5 and 0 or 7
        total = nil
        pcall(function() count = 'none' return helper(count, -3) end)
      end""";

  private static final String PLUGIN =
      """
      #- lua/tool.lua
      return { open = function() return 1 end, close = function() return 2 end }
      #- lua/unused.lua
      io.open('ran', 'w'):close()
      """;

  /** Each key is declared with the action that follows it. */
  private void declare(String... keysAndActions) {
    ArrayNode entries = Json.array();
    for (int i = 0; i < keysAndActions.length; i += 2) {
      entries
          .addObject()
          .put("mode", "n")
          .put("key", keysAndActions[i])
          .put("action", keysAndActions[i + 1])
          .put("lua", true)
          .put("silent", false);
    }
    box.files(PLUGIN).write("keys.json", Json.print(entries));
  }

  private Outcome drift(Nvim nvim, String lua) {
    return box.drift(
        "keys.json", nvim, "vim.opt.rtp:append('.') local map = vim.keymap.set\n" + lua);
  }

  private static int uncompared(Outcome outcome) {
    return outcome.json().at("/summary/uncompared").asInt(-1);
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void theSameBodyIsProvedHoweverItWasBuilt(Nvim nvim) {
    declare("a", BODY, "b", BODY, "c", BODY, "d", BODY);
    Outcome outcome =
        drift(
            nvim,
            """
        map('n', 'a', %2$s)
        local count, total, helper = 0, '', print
        local hot = %1$s
        for _ = 1, 500 do count = 0 hot() end
        map('n', 'b', hot)
        local compiled = string.dump(loadstring([[local count, total return %1$s]]), true)
        map('n', 'c', loadstring(compiled)())
        map('n', 'd', loadstring(string.dump(loadstring([[return %1$s]]), true))())
        """
                .formatted(
                    BODY,
                    BODY.replace('\'', '"')
                        .replace("\n", " -- note\n\n\t")
                        .replace("count }", "count, }")));
    assertThat(outcome.findings()).isEmpty();
    assertThat(uncompared(outcome)).isZero();
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void eachChangeOfTheBodyIsFound(Nvim nvim) {
    List<String> changes =
        List.of(
            "a = 1/a = 2",
            "two/too",
            "k .. v/v .. k",
            ">/>=",
            "1.5/2.5",
            "or 7/or 8",
            "nil/false",
            "none/some",
            "helper/other",
            "-3/3",
            "total = nil/count = nil");
    List<String> entries = new ArrayList<>();
    List<String> expected = new ArrayList<>();
    StringBuilder lua = new StringBuilder("local count, total, helper, other\n");
    for (String change : changes) {
      String key = "<F" + (expected.size() + 1) + ">";
      entries.addAll(List.of(key, BODY));
      expected.add("changed-action " + key + " n");
      String[] sides = change.split("/", -1);
      lua.append("map('n', '%s', %s)\n".formatted(key, BODY.replace(sides[0], sides[1])));
    }
    declare(entries.toArray(String[]::new));
    assertThat(drift(nvim, lua.toString()).findings()).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void namesAreComparedWhereThatNeedsNothingRun(Nvim nvim) {
    declare(
        "a",
        "vim.lsp.buf.rename",
        "b",
        "require('tool').open",
        "c",
        "vim.lsp.buf.hover",
        "d",
        "vim.lsp.buf.rename",
        "e",
        "require('tool').open",
        "f",
        "package.loaded.tool.open",
        "h",
        "require('unused').open",
        "i",
        "require('tool').open",
        "j",
        "function() return 5 end");
    Outcome outcome =
        drift(
            nvim,
            """
        map('n', 'a', vim.lsp.buf.rename)
        map('n', 'b', require('tool').open)
        map('n', 'c', vim.lsp.buf.hover)
        vim.lsp.buf.hover = function() end
        map('n', 'd', vim.lsp.buf.definition)
        map('n', 'e', require('tool').close)
        map('n', 'f', function() end)
        map('n', 'h', function() end)
        map('n', 'i', function() require('tool').open() end)
        local mine = function() return 5 end
        map('n', 'j', function() return mine() end)
        """);
    assertThat(outcome.findings())
        .containsExactly("changed-action d n", "changed-action e n", "changed-action f n");
    assertThat(uncompared(outcome)).isEqualTo(3);
    assertThat(box.path("ran")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void aRunningEditorIsComparedAndRunsNothing(Nvim nvim) {
    String run = "io.open('ran', 'w'):close()";
    declare(
        "a",
        "function() " + run + " end",
        "b",
        "function() end, " + run,
        "c",
        "(function() " + run + " end)()");
    String address = box.path("nvim.sock").toString();
    Child editor =
        box.listen(
            nvim,
            address,
            "for key in ('abc'):gmatch('.') do vim.keymap.set('n', key, function() end) end");
    try (editor) {
      assertThat(box.run("drift", "keys.json", "--server", address).out())
          .contains(
              "a does something else",
              "another Lua function",
              "1 error; 2 actions could not be compared");
    }
    assertThat(box.path("ran")).doesNotExist();
  }

  @ParameterizedTest
  @EnumSource(Nvim.class)
  void anExpressionIsComparedAndAFallbackIsANote(Nvim nvim) {
    box.files(
        """
        { keymaps = [
          { mode = "i"; key = "a"; action.__raw = "function() return 'x' end"; options.expr = true; }
          { mode = "i"; key = "b"; action.__raw = "function() return 'y' end"; }
        ]; }""");
    Outcome outcome =
        box.drift(
            "keymaps.nix",
            nvim,
            """
        vim.keymap.set('i', 'a', function() return 'x' end, { expr = true })
        local earlier = { lhs = 'b', callback = function() return 'y' end }
        vim.keymap.set('i', 'b', function() earlier.callback() end)
        """);
    assertThat(outcome.findings()).containsExactly("shadowed b i");
    assertThat(outcome.status()).isZero();
    assertThat(uncompared(outcome)).isZero();
  }
}
