package dev.keymapcard.system;

/** Work that must be done even when Ctrl-C ends the process first. */
public final class Cleanup implements AutoCloseable {
  private final Runnable work;
  private final Thread hook;

  public Cleanup(Runnable work) {
    this.work = work;
    this.hook = new Thread(work, "cleanup");
    try {
      Runtime.getRuntime().addShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      work.run();
      throw new Failure("interrupted");
    }
  }

  @Override
  public void close() {
    work.run();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyExiting) {
      // The hook is running the same work.
    }
  }
}
