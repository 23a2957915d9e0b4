package dev.keymapcard.check;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The mistakes that can be seen without a Neovim. */
public final class Lint {
  private Lint() {}

  /** The findings in the order of their places. */
  public static List<Finding> check(Declarations declarations) {
    List<Finding> findings = new ArrayList<>(problems(declarations));
    for (Declarations.LeaderSetting setting : declarations.leaderSettings()) {
      EntryLint.leader(setting).ifPresent(findings::add);
    }
    for (Keymap keymap : declarations.keymaps()) {
      EntryLint.check(keymap, declarations.leaders(), findings);
    }
    new KeyConflicts(declarations).addTo(findings);
    findings.sort(Lint::byPlace);
    return findings;
  }

  private static int byPlace(Finding first, Finding second) {
    Location a = first.location().orElseThrow();
    Location b = second.location().orElseThrow();
    return !a.file().equals(b.file())
        ? a.file().compareTo(b.file())
        : a.line() != b.line() ? a.line() - b.line() : a.column() - b.column();
  }

  /** One finding for each entry and code, which names all its faults of that kind. */
  private static Collection<Finding> problems(Declarations declarations) {
    Map<String, List<Problem>> groups = new LinkedHashMap<>();
    for (Problem problem : declarations.problems()) {
      groups
          .computeIfAbsent(
              problem.origin().location() + " " + problem.kind() + " " + problem.key(),
              unused -> new ArrayList<>())
          .add(problem);
    }
    List<Finding> findings = new ArrayList<>();
    for (List<Problem> group : groups.values()) {
      Problem first = group.get(0);
      Finding.Builder finding =
          Finding.of(
              Code.valueOf(first.kind().name()),
              String.join("; ", group.stream().map(Problem::message).limit(3).toList()));
      Keymap keymap = first.keymap();
      findings.add(
          (keymap == null ? finding : finding.about(keymap, Field.KEY))
              .key(first.key())
              .at(first.origin(), first.focus())
              .build());
    }
    return findings;
  }
}
