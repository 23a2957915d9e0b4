package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.List;

/**
 * What came of reading Nix source.
 *
 * @param files the files that were evaluated
 * @param lookedAt where keymaps were looked for, to say when there are none
 */
record Reading(Declarations declarations, List<NixFile> files, String lookedAt) {
  /** Whether it has no keymaps, and no error that may have cost some. */
  boolean isEmpty() {
    for (Problem problem : declarations.problems()) {
      if (problem.isFatal()) {
        return false;
      }
    }
    return declarations.keymaps().isEmpty();
  }

  Reading with(List<Problem> more, String places) {
    List<Problem> problems = new ArrayList<>(declarations.problems());
    problems.addAll(more);
    return new Reading(declarations.withProblems(problems), files, places);
  }

  /**
   * A file that was only guessed to be a module may fail as one, through no fault of the user's.
   */
  Reading guessed() {
    List<Problem> problems = new ArrayList<>();
    for (Problem problem : declarations.problems()) {
      Span place = problem.focus();
      boolean excused =
          problem.kind() == Problem.Kind.NIX_ERROR
              && place != null
              && !problem.message().startsWith(Unknown.SYNTAX_ERROR)
              && (!KeymapWords.appearIn(place.source().content())
                  || problem.message().startsWith("expected a list"));
      problems.add(
          !excused
              ? problem
              : new Problem(
                  Problem.Kind.UNRESOLVED,
                  problem.cost(),
                  "read as a module, this fails: " + problem.message(),
                  null,
                  problem.origin(),
                  place));
    }
    return new Reading(declarations.withProblems(problems), files, lookedAt);
  }
}
