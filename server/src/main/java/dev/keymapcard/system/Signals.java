package dev.keymapcard.system;

import java.util.Optional;

/** The signals that end a program. */
public final class Signals {
  private static final int EXIT_STATUS_BASE = 128;
  private static final int LAST_SIGNAL = 31;

  private Signals() {}

  /** The signal behind an exit status, as Java and shells report one: "signal 11 (SIGSEGV)". */
  public static Optional<String> ofExitStatus(int status) {
    int number = status - EXIT_STATUS_BASE;
    if (number < 1 || number > LAST_SIGNAL) {
      return Optional.empty();
    }
    boolean linux = System.getProperty("os.name", "").equals("Linux");
    String name =
        switch (number) {
          case 1 -> "SIGHUP";
          case 2 -> "SIGINT";
          case 3 -> "SIGQUIT";
          case 4 -> "SIGILL";
          case 5 -> "SIGTRAP";
          case 6 -> "SIGABRT";
          case 8 -> "SIGFPE";
          case 9 -> "SIGKILL";
          case 11 -> "SIGSEGV";
          case 13 -> "SIGPIPE";
          case 14 -> "SIGALRM";
          case 15 -> "SIGTERM";
          default -> number == (linux ? 7 : 10) ? "SIGBUS" : "";
        };
    return Optional.of("signal " + number + (name.isEmpty() ? "" : " (" + name + ")"));
  }
}
