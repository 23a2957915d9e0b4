package dev.keymapcard.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InvocationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--output a --check here --output b",
        "here --output=a --check --output=b",
        "--output a --check -ob here",
        "--check -o b here"
      })
  void everySpellingOfALineMeansTheSame(String line) {
    Invocation arguments = new Invocation(Command.RENDER, List.of(line.split(" ", -1)));
    assertThat(arguments.source()).contains("here");
    assertThat(arguments.get(Flag.OUTPUT)).contains("b");
    assertThat(arguments.has(Flag.CHECK)).isTrue();
    assertThat(arguments.has(Flag.WATCH)).isFalse();
  }
}
