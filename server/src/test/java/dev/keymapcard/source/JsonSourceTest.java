package dev.keymapcard.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import dev.keymapcard.testing.Tools;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonSourceTest extends InSandbox {
  private static final String SECTIONS =
      """
      {"10-Late": [{"mode": ["n", "x"], "key": "é", "action": "a", "desc": "Déjà 😀"}],
       "2-Early": [
         {"mode": "n", "key": "za", "action": "", "desc": "Fold", "docOnly": true}]}
      """;

  @Test
  void exportIsInCardOrderWithDefaultsAndPlaces() throws IOException {
    Outcome export = box.write("k.json", SECTIONS).run("export", "k.json");
    assertThat(export.json().fieldNames()).toIterable().containsExactly("2-Early", "10-Late");
    assertThat(export.entries().get(0))
        .isEqualTo(
            new ObjectMapper()
                .readTree(
                    """
                    {"mode": "n", "key": "za", "action": "", "desc": "Fold", "lua": false, "silent": true,
                     "noremap": true, "expr": false, "nowait": false, "hidden": false, "docOnly": true,
                     "option": "vim.keymapData", "scope": "global", "owner": "user",
                     "conditional": false,
                     "source": {"file": "k.json", "line": 3, "column": 4}}"""));
    assertThat(box.pipe(export.out(), "export", "-").out()).isEqualTo(export.out());
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "UTF-32LE, true"
  })
  void everyUnicodeEncodingReadsTheSame(String charset, boolean mark) {
    String expected = box.write("k.json", SECTIONS).run("export", "k.json").out();
    box.write(
        "k.json",
        ((mark ? "\uFEFF" : "") + SECTIONS.replace("\n", "\r\n"))
            .getBytes(Charset.forName(charset)));
    assertThat(box.run("export", "k.json").out()).isEqualTo(expected).contains("Déjà 😀");
  }

  @Test
  void nixAndSettingsAreReadAsUsersSaveThem() {
    String nix = "{\r\n keymaps = [ { key = \"é\"; action = \"a\"; } ];\r\n}";
    box.write("KEYS.NIX", ("\uFEFF" + nix).getBytes(UTF_16LE))
        .write(Settings.FILE_NAME, "\uFEFF{\"card\": {\"columns\": 2.0, /* é */}}");
    assertThat(box.run("export", "KEYS.NIX").entries())
        .singleElement()
        .satisfies(
            entry ->
                assertThat(entry.get("key").asText() + entry.at("/source/line")).isEqualTo("é2"));
    box.files(nix.replace("\n ", "\n\u00A0"))
        .run("export", "keymaps.nix")
        .assertRefused("keymaps.nix:2:1", "U+00A0 NO-BREAK SPACE");
    assertThat(
            box.files(
                    """
                    # @
                    { keymaps = [ { key = "@${"@"}@"; action = ''@${"a"}@''; "@" = 1; } ]; }"""
                        .replace("@", "\u00A0"))
                .run("export", "keymaps.nix")
                .entries())
        .hasSize(1);
  }

  @Test
  void aLegacyCodePageIsNamed() {
    box.write("k.json", SECTIONS.getBytes(ISO_8859_1))
        .run("export", "k.json")
        .assertRefused("k.json:1:43", "0xE9", "save the file as UTF-8");
  }

  @Test
  void flatListsHaveTheirFrameworksDefaults() {
    List<JsonNode> nixvim =
        box.pipe(
                """
                [{"key": "a", "action": {"__raw": "f"},
                  "options": {"desc": "A", "silent": null, "noremap": false, "buffer": true}},
                 {"key": "b", "mode": "n", "action": "b", "lua": null, "options": {"desc": null, "remap": true}}]""",
                "export",
                "-")
            .entries();
    assertThat(nixvim)
        .map(
            entry ->
                Stream.of("mode", "desc", "lua", "silent", "noremap", "scope", "option")
                    .map(name -> entry.get(name).asText())
                    .toList())
        .containsExactly(
            List.of("", "A", "true", "false", "true", "buffer", "keymaps"),
            List.of("n", "", "false", "false", "false", "global", "keymaps"));
    List<JsonNode> nvf =
        box.pipe(
                """
                [{"key": null, "mode": "n", "action": "a"},
                 {"key": "b", "mode": "n", "action": "b", "desc": null, "noremap": false}]""",
                "export",
                "-")
            .entries();
    assertThat(nvf)
        .singleElement()
        .satisfies(
            entry -> assertThat(entry.toString()).contains("\"silent\":true", "\"noremap\":false"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"S": [{"mode": "n", "action": "a"}]} \
          | <stdin>:1:8: section "S", entry 1: "key" is missing
      {"S": [{"mode": "n", "key": "a", "action": "a"}, 7]} \
          | entry 2: the entry must be a set of fields, not a number
      [{"mode": 1, "key": "a", "action": "a"}] \
          | entry 1: "mode" must be a string or a list of strings, not a number
      [{"mode": "n", "key": "a", "action": "a", "silent": "yes"}]    | "silent" must be true or false, not a string
      {"S": {}}                                                      | section "S" must be a list of keymaps, not a set
      {"S": [], "S": []}                                             | "S" stands twice
      {"S": [                                                        | not valid JSON: Unexpected end-of-input
      [] []                                                          | more text follows
      42                                                             | expected an object of sections
      ``                                                             | is empty
      """)
  void badInputIsNamed(String json, String cause) {
    box.pipe(json, "export", "-").assertRefused(cause);
  }

  @Test
  void aFlakeGoesThroughTheRealNix() {
    box.withNix()
        .write(
            "flake/flake.nix",
            """
        { outputs = _: let
            data."01-Keys" = [ { mode = "n"; key = "a"; action = "b"; desc = "From Nix"; } ];
            json = builtins.toJSON data;
          in {
            inherit data json;
            file = builtins.toFile "keymaps.json" json;
            broken = throw "no keymaps today";
            keymap-data = derivation {
              name = "keymaps.json"; system = "SYSTEM"; builder = "/bin/sh"; inherit json;
              args = [ "-c" ''printf %s "$json" >$out'' ];
            };
          }; }"""
                .replace("SYSTEM", box.exec("nix", "config", "show", "system").out().strip()));
    for (String attribute : List.of("data", "json", "file", "keymap-data")) {
      assertThat(box.run("export", "./flake#" + attribute).entries())
          .singleElement()
          .satisfies(entry -> assertThat(entry.get("desc").asText()).isEqualTo("From Nix"));
    }
    box.run("export", "./flake#broken").assertRefused("no keymaps today");
    box.set("PATH", "/nonexistent").run("export", "./flake#data").assertRefused("needs Nix");
  }

  @Test
  void theExamplesJsonAndLuaAreWhatNixMakes() throws IOException {
    assertThat(
            box.exec(Tools.ROOT.resolve("examples/regenerate").toString(), box.path(".").toString())
                .status())
        .isZero();
    for (String name : List.of("keymaps.json", "init.lua")) {
      assertThat(box.read(name))
          .isEqualTo(Files.readString(Tools.ROOT.resolve("examples/built/" + name)));
    }
  }
}
