package dev.keymapcard.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Palette;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/**
 * The streams and the environment of one run.
 *
 * @param columns the terminal's width, or 0 when standard output is not a terminal
 */
public record Terminal(
    InputStream input,
    OutputStream output,
    OutputStream errors,
    Environment environment,
    int columns) {
  private static final int DEFAULT_WIDTH = 80;

  Palette palette() {
    boolean wanted =
        environment.variable("NO_COLOR").isEmpty()
            && !environment.variable("TERM").orElse("").equals("dumb");
    return columns > 0 && wanted ? Palette.ANSI : Palette.PLAIN;
  }

  int width() {
    return environment
        .variable("COLUMNS")
        .filter(value -> value.matches("[1-9][0-9]{0,3}"))
        .map(Integer::valueOf)
        .orElse(columns > 0 ? columns : DEFAULT_WIDTH);
  }

  void print(String text) {
    write(text.getBytes(UTF_8));
  }

  void write(byte[] bytes) {
    try {
      output.write(bytes);
      output.flush();
    } catch (IOException e) {
      // A reader such as "head" that has seen enough is no fault.
      if (!Failure.reason(e).contains("Broken pipe")) {
        throw Failure.of("cannot write to standard output", e);
      }
    }
  }

  /** One line on standard error. */
  void say(String message) {
    try {
      errors.write(
          ("keymap-card: " + Display.inert(Display.printable(message)) + "\n").getBytes(UTF_8));
      errors.flush();
    } catch (IOException e) {
      // There is nowhere left to report to.
    }
  }
}
