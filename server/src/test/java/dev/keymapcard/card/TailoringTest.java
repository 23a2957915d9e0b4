package dev.keymapcard.card;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import dev.keymapcard.testing.Outcome;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TailoringTest extends InSandbox {
  private static final String KEYS =
      """
      {"1-Files": [{"mode": ["n", "i"], "key": "<C-s>", "action": "a", "desc": "Save"},
                   {"mode": "n", "key": "<leader>q", "action": "b", "desc": "Quit"}],
       "2-Git": [{"mode": "n", "key": "<leader>gs", "action": "c", "desc": "Stage"},
                 {"mode": "v", "key": "<leader>gb", "action": "d", "desc": "Blame"}],
       "3-Hunks": [{"mode": "n", "key": "]h", "action": "e", "desc": "Onward"}],
       "4-Folds": [{"mode": "n", "key": "zz", "action": "f", "desc": "Toggle"}]}""";

  private Outcome render(String options, String format) {
    box.write("k.json", KEYS);
    box.write(
        ".keymap-card.json",
        "{\"card\": {\"leader\": \"<Space>\", " + options.replace('\'', '"') + "}}");
    return box.run("render", "k.json", "--format", format);
  }

  /** The headings and descriptions, in order. */
  private String outline(String options) {
    Outcome card = render(options, "markdown");
    assertThat(card.err()).isEmpty();
    List<String> descriptions = List.of("Save", "Quit", "Stage", "Blame", "Onward", "Toggle");
    return String.join(
        " ",
        card.out()
            .lines()
            .flatMap(
                line ->
                    line.startsWith("## ")
                        ? List.of(line.substring(3) + ":").stream()
                        : descriptions.stream().filter(line::contains))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      'rename': {'git': 'VCS'}                   | Files: Save Quit VCS: Stage Blame Hunks: Onward Folds: Toggle
      'rename': {'Git': 'Folds', 'Folds': 'Git'} | Files: Save Quit Folds: Stage Blame Hunks: Onward Git: Toggle
      'rename': {'4-Folds': '2 more'}            | Files: Save Quit Git: Stage Blame Hunks: Onward 2 more: Toggle
      'merge': {'Git': ['Hunks']}                | Files: Save Quit Git: Stage Blame Onward Folds: Toggle
      'merge': {'Misc': ['Files', 'Folds']}      | Misc: Save Quit Toggle Git: Stage Blame Hunks: Onward
      'order': ['Folds', '...', 'Files']         | Folds: Toggle Git: Stage Blame Hunks: Onward Files: Save Quit
      'rename': {'Git': 'VCS'}, 'order': ['VCS'] | VCS: Stage Blame Files: Save Quit Hunks: Onward Folds: Toggle
      'hideSections': ['Git', 'hunks']           | Files: Save Quit Folds: Toggle
      'merge': {'Git': ['Hunks']}, 'hideSections': ['Git']      | Files: Save Quit Folds: Toggle
      'hideKeys': ['<c-S>', '<Space>q', 'Leader g s', ']h']     | Git: Blame Folds: Toggle
      'hideKeys': [{'prefix': '<Leader>'}, {'prefix': 'z'}]     | Files: Save Hunks: Onward
      'hideKeys': [{'prefix': 'Leader', 'mode': 'x'}, 'z', ']h'] | Files: Save Quit Git: Stage Folds: Toggle
      """)
  void settingsHaveTheLastWord(String options, String expected) {
    assertThat(outline(options)).isEqualTo(expected);
  }

  @Test
  void aKeyHiddenInOneModeKeepsTheOthers() {
    assertThat(render("'hideKeys': [{'key': 'Ctrl-s', 'mode': 'n'}]", "text").out())
        .containsPattern("Save +i\\b");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "markdown", "html", "typst"})
  void everyFormatObeysAndTheExportDoesNot(String format) {
    assertThat(render("'rename': {'Git': 'Versions'}, 'hideKeys': [']h']", format).out())
        .contains("Versions")
        .doesNotContain("Onward");
    assertThat(box.run("export", "k.json").out())
        .contains("2-Git")
        .doesNotContain("\"hidden\": true");
  }

  @Test
  void namesThatMatchNothingShareOneWarning() {
    assertThat(
            render("'order': ['Flies', 'Git'], 'hideSections': ['Flies', 'Weather']", "text")
                .err()
                .lines())
        .singleElement()
        .asString()
        .endsWith("no section is called \"Flies\" (did you mean \"Files\"?) or \"Weather\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      'rename': ['Git']                          | "rename" must be an object
      'rename': {'Git': ' '}                     | the new name of "Git" must be a string that is not blank
      'merge': {'Git': 'Hunks'}                  | what is merged into "Git" must be a list of section names
      'merge': {'A': ['Git'], 'B': ['git']}      | "git" is named twice
      'order': [1]                               | each item of "order" must be a string
      'hideKeys': 'zz'                           | "hideKeys" must be a list
      'hideKeys': [{'prefix': ''}]               | cannot be empty
      'hideKeys': [{'mode': 'n'}]                | needs either "key" or "prefix"
      'hideKeys': [{'key': 'a', 'mode': 'q'}]    | "q" is not a mode
      'hideKey': []                              | did you mean "hideKeys"?
      """)
  void aBadValueIsNamed(String options, String message) {
    Outcome outcome = render(options, "text");
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(".keymap-card.json", message);
  }
}
