package dev.keymapcard.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Nvim;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest extends InSandbox {
  @Test
  void theSettingsNameTheSourceAndAcceptFindingsByKeyAndMode() {
    box.write(
        "conf/k.json",
        """
        [{"mode": "v", "key": "<Leader>a", "action": "a"},
         {"mode": "n", "key": "gb", "action": "b"},
         {"mode": "n", "key": "gd", "action": "d"}]""");
    box.write(
            ".keymap-card.json",
            """
        { // Comments and trailing commas are fine.
          "source": "conf/k.json",
          "accept": [
            {"code": "missing", "key": "<leader>a", "mode": "s"},
            {"code": "missing", "key": "gb"},
            "undeclared",
          ],
        }""")
        .write("init.lua", "vim.keymap.set('n', 'gu', 'u')");
    assertThat(
            box.run("drift", "--format", "json", "--", Nvim.usual().path(), "-u", "init.lua")
                .findings())
        .containsExactly("missing <Leader>a x", "missing gd n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"sorce": "k.json"}                            | unknown option "sorce"; did you mean "source"?
      {"card": {"titel": "T"}}                       | did you mean "title"?
      {"card": {"keys": "emacs"}}                    | "keys" must be spoken or vim
      {"source": ".#keymap-data"}                    | would run Nix
      {"source": "../elsewhere.json"}                | outside the repository
      {"accept": [{"code": "missing", "mode": "q"}]} | "q" is not a mode
      {"version": 2}                                 | needs a newer keymap-card
      []                                             | must be an object
      """)
  void aMistakeIsNamed(String settings, String cause) {
    box.write(".keymap-card.json", settings)
        .run("export")
        .assertRefused(".keymap-card.json:1:", cause);
  }
}
