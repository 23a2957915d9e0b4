package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;

/** Reports one kind of the problems met while reading: once for each entry, naming its faults. */
abstract class ProblemCheck implements LintCheck {
  private final Code code;
  private final Problem.Kind kind;

  ProblemCheck(Code code, Problem.Kind kind) {
    this.code = code;
    this.kind = kind;
  }

  @Override
  public Code code() {
    return code;
  }

  @Override
  public Optional<Finding> ofProblems(List<Problem> problems) {
    Problem first = problems.get(0);
    if (first.kind() != kind) {
      return Optional.empty();
    }
    StringJoiner messages = new StringJoiner("; ");
    for (Problem problem : problems.subList(0, Math.min(3, problems.size()))) {
      messages.add(problem.message());
    }
    Finding.Builder finding = Finding.of(code, messages.toString());
    Keymap keymap = first.keymap();
    return Optional.of(
        (keymap == null ? finding : finding.about(keymap, Field.KEY))
            .key(first.key())
            .at(first.origin(), first.focus())
            .build());
  }
}
