package dev.keymapcard.card;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Tools;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Palette;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextCardTest extends InSandbox {
  @Test
  void showsWhatIsVisibleInOrderWithWideCharactersAligned() {
    assertThat(
            box.pipe(
                    """
        {"10-日本語": [{"mode": "n", "key": "あ", "action": "a", "desc": "保存する"},
                      {"mode": "i", "key": "あ", "action": "b", "desc": "保存する"},
                      {"mode": "v", "key": "<C-w>h", "action": "<cmd>Telescope files<cr>"}],
         "3-Hidden": [{"mode": "n", "key": "h", "action": "h", "desc": "", "hidden": true}],
         "2-Folds": [
           {"mode": "n", "key": "f{char}", "action": "", "desc": "Bell\\u0007 \\u001b[1m", "docOnly": true}]}""",
                    "render",
                    "-")
                .out())
        .isEqualTo(
            """
        Neovim Reference Card
        n Normal   i Insert   v Visual and Select

        Folds ────────────────────────
        f {char}  Bell^G ^[[1m

        日本語 ───────────────────────
        あ        保存する         n i
        Ctrl-w h  Telescope: files   v
        """);
  }

  @ParameterizedTest
  @ValueSource(ints = {24, 40, 80, 133, 200})
  void fitsTheTerminalAndLosesNoRow(int columns) {
    String example = Tools.ROOT.resolve("examples/built/keymaps.json").toString();
    String card = box.set("NO_COLOR", "1").inTerminal(columns, "render", example).out();
    assertThat(card.lines().mapToInt(Display::width).max().orElseThrow())
        .isBetween(columns * 2 / 3, columns);
    for (JsonNode entry : box.run("export", example).entries()) {
      assertThat(card)
          .contains(entry.get("desc").asText().split("[ ,]", -1)[0].replaceAll("(.{6}).*", "$1"));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Go", "A description that is a good deal longer than the keys that it describes"})
  void keysStayOnOneLine(String description) {
    String json =
        """
      [{"mode": "n", "key": "<Leader><C-w><S-Left><C-Right>x", "action": "a", "desc": "%s"}]"""
            .formatted(description);
    assertThat(box.pipe(json, "render", "-").out())
        .contains("Leader Ctrl-w Shift-Left Ctrl-Right x");
  }

  @Test
  void aPrefixStandsOnceAndIconsAreLeftOut() {
    List<Card.Row> rows =
        Stream.of("s", "r")
            .map(
                key ->
                    new Card.Row(
                        "Leader g " + key,
                        List.of("Leader", "g", key),
                        "\uf002 Hunk " + key,
                        Set.of(),
                        "",
                        false,
                        List.of()))
            .toList();
    Card card =
        new Card(
            "Card",
            List.of(),
            List.of(new Card.Section("Git", "\ue702 Git", List.of("Leader", "g"), rows)));
    assertThat(TextCard.print(card, 80, Palette.PLAIN))
        .isEqualTo(
            """
      Card

      Git  Leader g …
      s  Hunk s
      r  Hunk r
      """);
  }

  @Test
  void colourIsOnlyForATerminal() {
    box.write("k.json", "[{\"mode\": \"n\", \"key\": \"a\", \"action\": \"b\"}]");
    assertThat(box.inTerminal(80, "render", "k.json").out()).contains("\u001B[");
    assertThat(box.run("render", "k.json").out()).doesNotContain("\u001B");
    assertThat(box.set("NO_COLOR", "1").inTerminal(80, "render", "k.json").out())
        .doesNotContain("\u001B");
  }
}
