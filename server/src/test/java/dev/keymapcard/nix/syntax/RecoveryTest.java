package dev.keymapcard.nix.syntax;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigLoader;
import dev.keymapcard.system.DeepStack;
import dev.keymapcard.testing.InSandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A half-typed entry or binding spoils only itself. */
class RecoveryTest extends InSandbox {
  private static final String FILE =
      """
      { lib, ... }:
      let
        km = key: action: { inherit key action; mode = "n"; };
      in
      {
        vim.keymapData = {
          one = [
            (km "a" "<Cmd>w<CR>")
            ENTRY
            (km "b" ''
              two lines
            '')
            {
              mode = "n";
              key = "]c";
              action = "x";
            }
          ];
          BINDING
          two = [ (km "d" "x") ];
        };
      }
      """;

  static Stream<Arguments> everyPrefix() {
    return Stream.of(
        Arguments.of("ENTRY", "(km \"<Leader>x\" \"<Cmd>echo ${toString [ 1 ]}<CR>\")"),
        Arguments.of("ENTRY", "{ mode = [ \"n\" ]; key = \"x\"; action = ''y''; }"),
        Arguments.of("BINDING", "\"03-New\" = lib.optionals true [ (km \"x\" \"y\") ];"),
        Arguments.of("BINDING", "new = if true then [ ] else let a = 1; in [ ];"));
  }

  @ParameterizedTest
  @MethodSource("everyPrefix")
  void typingLosesNoOtherEntry(String place, String typed) {
    List<String> spoilers = new ArrayList<>();
    for (int length = 0; length <= typed.length(); length++) {
      box.write(
          "keymaps.nix",
          FILE.replace(place, typed.substring(0, length)).replaceAll("ENTRY|BINDING", ""));
      Config config =
          DeepStack.call(
              () -> new ConfigLoader(box.environment(), Map.of()).load(box.path("keymaps.nix")));
      if (!config.declarations().keymaps().stream()
          .map(Keymap::key)
          .toList()
          .containsAll(List.of("a", "b", "]c", "d"))) {
        spoilers.add(typed.substring(0, length));
      }
    }
    assertThat(spoilers).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      (km "x" "y)                     | 9:15: syntax error: this string is never closed
      (km "x" "y"                     | 9:7: syntax error: this bracket is never closed
      { key = "x" action = "y"; }     | 9:19: syntax error: expected ';', not 'action'
      (km "x" "y"),                   | 9:19: syntax error: the items of a list have no commas
      """)
  void oneMistakeIsOneErrorAtItsPlace(String entry, String error) {
    box.write("keymaps.nix", FILE.replace("ENTRY", entry).replace("BINDING", ""))
        .run("export", "keymaps.nix")
        .assertRefused(error);
    assertThat(box.run("lint", "keymaps.nix", "--format", "json").findings())
        .containsExactly("nix-error");
  }
}
