package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What came of reading Nix source.
 *
 * @param files the files that were evaluated
 * @param lookedAt where keymaps were looked for, to say when there are none
 */
public record FoundConfig(Declarations declarations, List<NixFile> files, String lookedAt) {
  /** Whether it has no keymaps, and no error that may have cost some. */
  boolean isEmpty() {
    return declarations.keymaps().isEmpty() && isSound();
  }

  /** Whether it has no error that may have cost keymaps. */
  boolean isSound() {
    return declarations.problems().stream().noneMatch(Problem::isFatal);
  }

  /** Whether it has keymaps, or an error that looks as if it had cost some. */
  boolean concernsKeymaps() {
    return !declarations.keymaps().isEmpty()
        || declarations.problems().stream()
            .anyMatch(problem -> problem.isFatal() && !isFarFromKeymaps(problem));
  }

  private static boolean isFarFromKeymaps(Problem problem) {
    Span place = problem.focus();
    return problem.kind() == Problem.Kind.NIX_ERROR
        && place != null
        && !problem.message().startsWith(Unknown.SYNTAX_ERROR)
        && !KeymapPrefilter.passes(place.source().content());
  }

  /** Whether it should be read in place of another config of the same flake. */
  boolean isRicherThan(FoundConfig other) {
    int more = declarations.keymaps().size() - other.declarations.keymaps().size();
    return !isEmpty()
        && (other.isEmpty() || more > 0 || (more == 0 && isSound() && !other.isSound()));
  }

  FoundConfig lookingAt(String places) {
    return new FoundConfig(declarations, files, places);
  }

  FoundConfig with(List<Problem> more) {
    List<Problem> problems = new ArrayList<>(declarations.problems());
    problems.addAll(more);
    return new FoundConfig(declarations.withProblems(problems), files, lookedAt);
  }

  /** Says so if the configs that were passed over have keymaps which this one lacks. */
  FoundConfig besides(List<Keymap> ofAllConfigs) {
    Set<Location> read = new HashSet<>();
    declarations.keymaps().forEach(keymap -> read.add(keymap.origin().location()));
    List<Origin> others =
        ofAllConfigs.stream()
            .map(Keymap::origin)
            .filter(origin -> read.add(origin.location()))
            .toList();
    if (others.isEmpty()) {
      return this;
    }
    String message =
        "the config with the most keymaps was read, which leaves out "
            + Wording.count(others.size(), "keymap")
            + " of other configs, such as this one; name a source to choose";
    return with(
        List.of(
            new Problem(
                Problem.Kind.UNRESOLVED,
                Problem.Cost.KEYMAPS,
                message,
                null,
                others.get(0),
                others.get(0).entry())));
  }

  /**
   * A file that was only guessed to be a module may fail as one, through no fault of the user's.
   */
  FoundConfig guessed() {
    List<Problem> problems = new ArrayList<>();
    for (Problem problem : declarations.problems()) {
      boolean excused =
          isFarFromKeymaps(problem)
              || (problem.kind() == Problem.Kind.NIX_ERROR
                  && problem.focus() != null
                  && problem.message().startsWith("expected a list"));
      problems.add(
          !excused
              ? problem
              : new Problem(
                  Problem.Kind.UNRESOLVED,
                  problem.cost(),
                  "read as a module, this fails: " + problem.message(),
                  null,
                  problem.origin(),
                  problem.focus()));
    }
    return new FoundConfig(declarations.withProblems(problems), files, lookedAt);
  }
}
