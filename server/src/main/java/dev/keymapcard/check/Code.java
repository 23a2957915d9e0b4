package dev.keymapcard.check;

/**
 * A kind of finding. Each is made once, by its check, and is compared by identity. Labels and
 * severities are a contract.
 */
public final class Code {
  private final String label;
  private final Severity severity;
  private final String summary;

  public Code(String label, Severity severity, String summary) {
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

  @Override
  public String toString() {
    return label;
  }
}
