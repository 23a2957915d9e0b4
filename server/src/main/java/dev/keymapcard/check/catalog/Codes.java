package dev.keymapcard.check.catalog;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.drift.Drift;
import dev.keymapcard.check.lint.Lint;
import java.util.ArrayList;
import java.util.List;

/** The code of every check. */
public final class Codes {
  private Codes() {}

  /** Drift's codes, then lint's. One that both raise counts as lint's. */
  public static List<Code> all() {
    List<Code> lint = Lint.codes();
    List<Code> all = new ArrayList<>(Drift.codes());
    all.removeAll(lint);
    all.addAll(lint);
    return all;
  }

  public static List<String> labels() {
    return labelsOf(all());
  }

  /** Asks lint first, so that accepting one of its codes loads no drift check. */
  static boolean exists(String label) {
    return labelsOf(Lint.codes()).contains(label) || labelsOf(Drift.codes()).contains(label);
  }

  private static List<String> labelsOf(List<Code> codes) {
    List<String> labels = new ArrayList<>();
    for (Code code : codes) {
      labels.add(code.label());
    }
    return labels;
  }
}
