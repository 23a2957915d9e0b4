package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keymapcard.testing.InSandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest extends InSandbox {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      drfit                          | did you mean drift?
      drift --formt json             | did you mean --format?
      drift --format yaml            | must be text, json, github or sarif
      drift --format                 | --format needs a value
      drift k.json --timeout soon    | positive number of seconds
      drift k.json --                | must be followed by
      drift k.json --server s -- vi  | not both
      export a.json b.json           | takes one SOURCE
      export nothing.json            | nothing.json: no such file
      """)
  void aMistakeIsNamed(String line, String cause) {
    box.write("k.json", "[{\"mode\": \"n\", \"key\": \"a\", \"action\": \"b\"}]")
        .run(line.split(" ", -1))
        .assertRefused(cause);
  }

  @Test
  void helpListsEveryCommandAndOption() {
    for (Command command : Command.values()) {
      assertThat(box.run("--help").out()).contains(command.summary());
      assertThat(box.run(command.label(), "--help").out())
          .contains(command.flags().stream().map(flag -> "--" + flag.name()).toList());
    }
  }
}
