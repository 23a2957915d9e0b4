package dev.keymapcard.source.revision;

/** An edit may have changed more than the entries that it touched. */
final class NotRevisable extends RuntimeException {
  private static final long serialVersionUID = 1;

  NotRevisable() {
    super(null, null, false, false);
  }

  static void unless(boolean safe) {
    if (!safe) {
      throw new NotRevisable();
    }
  }
}
