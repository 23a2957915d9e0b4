package dev.keymapcard.check;

/**
 * A kind of finding. Each is made once, by its check, and is compared by identity. Labels and
 * severities are a contract.
 */
public final class Code {
  private final String label;
  private final Severity severity;
  private final String summary;
  private final String advice;

  public Code(String label, Severity severity, String summary) {
    this(label, severity, summary, "");
  }

  /** {@code advice} says what to do about a note that has no help of its own. */
  public Code(String label, Severity severity, String summary, String advice) {
    this.advice = advice;
    this.label = label;
    this.severity = severity;
    this.summary = summary;
  }

  public String label() {
    return label;
  }

  public Severity severity() {
    return severity;
  }

  public String summary() {
    return summary;
  }

  public String advice() {
    return advice;
  }

  @Override
  public String toString() {
    return label;
  }
}
