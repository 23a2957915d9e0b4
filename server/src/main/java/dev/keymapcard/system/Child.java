package dev.keymapcard.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

/** A program that we started. Closing it, or our own exit, ends it and all that it started. */
public final class Child implements AutoCloseable {
  private static final int KEPT_ERROR_BYTES = 64 * 1024;
  private static final long GRACE_MILLIS = 300;

  private final Process process;
  private final ByteArrayOutputStream errors = new ByteArrayOutputStream();
  private final Thread errorReader;
  private final Set<ProcessHandle> descendants = ConcurrentHashMap.newKeySet();
  private final Cleanup<Process> cleanup;

  /** What a program left behind when it ended. */
  public static final class Result {
    public final int status;
    public final byte[] output;
    public final String errors;

    private Result(int status, byte[] output, String errors) {
      this.status = status;
      this.output = output;
      this.errors = errors;
    }
  }

  private Child(ProcessBuilder builder) throws IOException {
    this.cleanup = Cleanup.of(builder::start, this::terminate);
    this.process = cleanup.get();
    this.errorReader = Daemons.start("child stderr", this::readErrors);
  }

  /** Starts a command; {@code advice} ends the message when its program is not found. */
  public static Child start(List<String> command, Environment environment, String advice) {
    String name = command.get(0);
    Path program =
        environment
            .findProgram(name)
            .orElseThrow(
                () ->
                    new Failure(
                        "cannot run "
                            + name
                            + ": "
                            + (name.contains("/") ? "no such executable file" : "not found on PATH")
                            + "; "
                            + advice));
    List<String> resolved = new ArrayList<>(command);
    resolved.set(0, program.toString());
    ProcessBuilder builder =
        new ProcessBuilder(resolved).directory(environment.directory().toFile());
    // Variables that stay the same keep their bytes, which need not be text.
    builder.environment().keySet().retainAll(environment.variables().keySet());
    for (Map.Entry<String, String> variable : environment.variables().entrySet()) {
      if (!variable.getValue().equals(System.getenv(variable.getKey()))) {
        builder.environment().put(variable.getKey(), variable.getValue());
      }
    }
    try {
      return new Child(builder);
    } catch (IOException e) {
      throw Failure.of("cannot run " + name, e);
    }
  }

  /** Runs a command to its end, with nothing on its standard input. */
  public static Result run(List<String> command, Environment environment, String advice) {
    try (Child child = start(command, environment, advice)) {
      child.input().close();
      byte[] output = FileBytes.read(child.output(), "the output of " + command.get(0));
      child.awaitExit(Long.MAX_VALUE);
      return new Result(child.process.exitValue(), output, child.errors());
    } catch (IOException e) {
      throw Failure.of("cannot run " + command.get(0), e);
    }
  }

  public OutputStream input() {
    return process.getOutputStream();
  }

  public InputStream output() {
    return process.getInputStream();
  }

  /** The exit status, if the program ends within the time given. */
  public OptionalInt awaitExit(long millis) {
    return awaitExit(process, millis);
  }

  private static OptionalInt awaitExit(Process process, long millis) {
    try {
      if (!process.waitFor(millis, TimeUnit.MILLISECONDS)) {
        return OptionalInt.empty();
      }
      return OptionalInt.of(process.exitValue());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return OptionalInt.empty();
    }
  }

  /** The end of what the program wrote to standard error. */
  public String errors() {
    try {
      errorReader.join(GRACE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return errors.toString(UTF_8);
  }

  /** Notes the descendants now, since they cannot be found once their parent has gone. */
  public void noteDescendants() {
    noteDescendants(process);
  }

  private void noteDescendants(Process process) {
    if (process.isAlive()) {
      descendants.addAll(process.descendants().toList());
    }
  }

  @Override
  public void close() {
    cleanup.close();
  }

  /** It takes the process, since Ctrl-C may bring it here before the constructor has ended. */
  private void terminate(Process process) {
    // An interrupted thread could not wait for the end.
    boolean interrupted = Thread.interrupted();
    stop(process);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  private void stop(Process process) {
    noteDescendants(process);
    // A polite signal first lets Neovim remove its temporary folder.
    descendants.forEach(ProcessHandle::destroy);
    process.toHandle().destroy();
    if (awaitExit(process, GRACE_MILLIS).isEmpty()) {
      process.toHandle().destroyForcibly();
      awaitExit(process, GRACE_MILLIS);
    }
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  private void readErrors() {
    byte[] chunk = new byte[8192];
    try (InputStream stream = process.getErrorStream()) {
      for (int count = stream.read(chunk); count >= 0; count = stream.read(chunk)) {
        if (errors.size() > KEPT_ERROR_BYTES) {
          errors.reset();
        }
        errors.write(chunk, 0, count);
      }
    } catch (IOException closed) {
      // What was read before the pipe closed is all there is.
    }
  }
}
