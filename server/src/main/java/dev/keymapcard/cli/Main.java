package dev.keymapcard.cli;

import dev.keymapcard.system.Environment;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // The launcher tells us of a terminal, since Java cannot ask about standard output alone.
    Terminal terminal =
        new Terminal(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Environment.current(),
            Integer.getInteger("keymapcard.columns", 0));
    // Nothing but results may reach standard output, whatever a library prints.
    System.setOut(System.err);
    System.exit(Cli.run(List.of(arguments), terminal));
  }
}
