package dev.keymapcard.nix.eval;

/** Abandons an operation whose result is an unknown value. Caught where that result is wanted. */
public final class Stuck extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient Unknown unknown;

  public Stuck(Unknown unknown) {
    super(null, null, false, false);
    this.unknown = unknown;
  }

  public static Stuck error(String message) {
    return new Stuck(Unknown.error(message));
  }

  /** A forced value is not of the type needed: either it is unknown, or that is an error. */
  public static Stuck expected(String type, Value found) {
    return found instanceof Unknown unknown
        ? new Stuck(unknown.derived())
        : error("expected " + type + ", but found " + Value.describe(found));
  }

  public Unknown cause() {
    return unknown;
  }
}
