package dev.keymapcard.source;

import dev.keymapcard.keymap.Problem;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The problems that cost keymaps, summed up for standard error. */
final class Warnings {
  private static final int MAX_LINES = 3;

  private Warnings() {}

  static List<String> of(List<Problem> problems, Optional<String> closing) {
    List<Problem> ofInputs = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Problem problem : problems) {
      if (!isWorthSaying(problem)) {
        continue;
      }
      if (problem.missingInput().isEmpty()) {
        others.add(problem.describe());
      } else {
        ofInputs.add(problem);
      }
    }
    List<String> lines = new ArrayList<>();
    if (!ofInputs.isEmpty()) {
      lines.add(aboutInputs(ofInputs));
    }
    lines.addAll(others);
    int room = MAX_LINES - (closing.isPresent() ? 1 : 0);
    if (lines.size() > room) {
      int rest = lines.size() - room;
      lines.subList(room, lines.size()).clear();
      lines.set(room - 1, lines.get(room - 1) + " (and " + rest + " more, which lint lists)");
    }
    closing.ifPresent(lines::add);
    return lines;
  }

  private static boolean isWorthSaying(Problem problem) {
    return problem.hidesKeymaps()
        || problem.cost() == Problem.Cost.FRAMEWORK_KEYMAPS
        || problem.kind() == Problem.Kind.INVALID_MODE;
  }

  private static String aboutInputs(List<Problem> problems) {
    List<String> inputs =
        problems.stream().map(Problem::missingInput).distinct().map(Wording::quote).toList();
    Optional<Problem> loss = problems.stream().filter(Problem::hidesKeymaps).findFirst();
    return loss.map(problem -> problem.origin().location() + ": ").orElse("")
        + (inputs.size() == 1 ? "the input " : "the inputs ")
        + Wording.list(inputs, "and")
        + (inputs.size() == 1 ? " is" : " are")
        + " not at hand, so "
        + (loss.isPresent() ? "keymaps may be missing" : "the framework's own keymaps are left out")
        + "; run `nix flake archive`";
  }
}
