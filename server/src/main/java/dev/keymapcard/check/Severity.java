package dev.keymapcard.check;

import java.util.Locale;

/** How much a finding matters, the gravest first. */
public enum Severity {
  ERROR,
  WARNING,
  INFO;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean reaches(Severity threshold) {
    return compareTo(threshold) <= 0;
  }
}
