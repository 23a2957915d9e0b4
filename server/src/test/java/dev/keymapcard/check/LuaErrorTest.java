package dev.keymapcard.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LuaErrorTest extends InSandbox {
  private static final String HEAD =
      "{ lib, pkgs, ... }: let lua = action: { mode = \"n\"; key = \"a\"; inherit action; lua = true; }; in\n";

  /** In the cases, ‸ marks the error and ⏎ a line break. */
  private Outcome lint(String config) {
    return box.files(HEAD + "{ " + config.replace("⏎", "\n").replace("‸", "") + " }")
        .run("lint", "--format", "json");
  }

  private void assertErrorAtMark(String config, String message) {
    Outcome outcome = lint(config);
    String[] before = ("{ " + config.substring(0, config.indexOf('‸'))).split("⏎", -1);
    List<JsonNode> errors =
        outcome.json().get("findings").findParents("code").stream()
            .filter(found -> found.get("code").asText().equals("lua-error"))
            .toList();
    assertThat(errors).hasSize(1);
    JsonNode finding = errors.get(0);
    assertThat(finding.get("message").asText()).contains(message);
    assertThat(finding.get("line") + ":" + finding.get("column"))
        .isEqualTo((before.length + 1) + ":" + (before[before.length - 1].length() + 1));
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(box.run("export").status()).isZero();
    assertThat(box.run("render", "--format", "text").status()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      (lua "function() f(\\"a\\"\\n\\t‸end")                       ¦ ')' expected (to close '(') near 'end'
      (lua ''⏎    function()⏎      f("''${a}" ‸b)⏎    end⏎  '')    ¦ near 'b'
      (lua ''⏎    function()⏎      f(‸)⏎  '')                      ¦ opened at: keymaps.nix:3
      (let a = "if a ‸!= b"; in lua "function() ${a} end")         ¦ 'then' expected near '!'
      (lua "function() f('${pkgs.git}') ‸) end")                   ¦ unexpected symbol near ')'
      (lua ("function() " + "a = ‸= 1 end"))                       ¦ unexpected symbol
      (lua "a ‸= 1")                                               ¦ inside function() … end
      (lua "function() end‸,")                                     ¦ near ','
      (lib.mkIf pkgs.stdenv.isLinux (lua "function() ‸break end")) ¦ no loop to break
      """)
  void anActionsErrorStandsWhereItWasWritten(String entry, String message) {
    assertErrorAtMark("vim.keymaps = [ " + entry + " ];", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
      keymaps = [ { key = "a"; action.__raw = "function() a.‸end"; } ]; ¦ a name expected
      extraConfigLua = ''⏎  f()⏎  a = ‸'b⏎'';                           ¦ unfinished string
      vim.luaConfigRC.a = "f() ‸end";                                   ¦ near 'end'
      extraConfigLuaPre = "do"; extraConfigLuaPost = "end a = ‸= 1";    ¦ unexpected symbol
      """)
  void soDoesThatOfOtherLua(String config, String message) {
    assertErrorAtMark(config, message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "vim.keymaps = [ (lua \"function() ${pkgs.a} end\") ];",
        "vim.keymaps = [ (lua \"function() if ${pkgs.a}\") ];",
        "vim.keymaps = [ (lua \"require('a').b -- why\\n\") ];",
        "vim.keymaps = [ (lib.mkIf false (lua \"(\")) ];",
        "vim.keymaps = [⏎# keymap-card: ignore lua-error⏎(lua \"(\") ];",
        "extraConfigLuaPost = \"end\"; extraConfigLua = \"f()\"; extraConfigLuaPre = \"do\";",
        "extraFiles.\"lua/unused.lua\".text = \"vim.keymap.set(\";",
      })
  void whatMayLoadIsNoError(String config) {
    assertThat(lint(config).findings()).noneMatch(finding -> finding.startsWith("lua-error"));
  }
}
