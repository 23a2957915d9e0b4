package dev.keymapcard.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void nestsContainersAndKeepsPlainValuesOnOneLine() {
    ObjectNode root = Json.object();
    root.putArray("none");
    root.putArray("plain").add("a").add(1).add(true);
    root.putArray("nested").addObject().putObject("empty");
    assertThat(Json.print(root))
        .isEqualTo(
            """
            {
              "none": [],
              "plain": ["a", 1, true],
              "nested": [
                {
                  "empty": {}
                }
              ]
            }
            """);
  }

  @Test
  void escapesWhatATerminalOrARunnerWouldObey() {
    assertThat(Json.print(Json.strings(List.of("\033\n\"\\", "é\u009b", "##[error]"))))
        .isEqualTo("[\"\\u001B\\n\\\"\\\\\", \"é\\u009b\", \"#\\u0023[error]\"]\n");
  }
}
