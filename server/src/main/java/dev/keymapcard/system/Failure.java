package dev.keymapcard.system;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

/** A job that cannot be done. Its message names the cause, and is all that the user sees. */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public static final String OUT_OF_MEMORY =
      "the input needs more memory than Java was given; raise -Xmx in KEYMAP_CARD_JAVA_OPTS";

  public Failure(String message) {
    super(message, null, false, false);
  }

  /** "{@code attempt}: reason", with the reason in the words of the operating system. */
  public static Failure of(String attempt, IOException cause) {
    return new Failure(attempt + ": " + reason(cause));
  }

  public static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or directory";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof NotDirectoryException) {
      return "not a directory";
    }
    String reason =
        cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }

  /** One line for an exception that no input should cause, with enough in it for a bug report. */
  public static String describeBug(Throwable bug) {
    StackTraceElement[] trace = bug.getStackTrace();
    String place =
        trace.length == 0
            ? ""
            : " (" + trace[0].getFileName() + ", line " + trace[0].getLineNumber() + ")";
    return "internal error, please report it: "
        + bug.getClass().getSimpleName()
        + ": "
        + bug.getMessage()
        + place;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }
}
