package dev.keymapcard.source.discovery;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What came of reading Nix source.
 *
 * @param files the files that were evaluated
 * @param lookedAt where keymaps were looked for, to say when there are none
 * @param hostUnknowns unknown modules of a host, which matter only if they stand for the user's
 *     files
 * @param isSettled whether it is surely the config, even if it has no keymaps
 */
public record FoundConfig(
    Declarations declarations,
    List<NixFile> files,
    String lookedAt,
    List<Problem> hostUnknowns,
    boolean isSettled) {
  public FoundConfig(Declarations declarations, List<NixFile> files, String lookedAt) {
    this(declarations, files, lookedAt, List.of(), false);
  }

  /** The keymaps that are not the framework's. */
  List<Keymap> ownKeymaps() {
    return declarations.keymaps().stream()
        .filter(keymap -> keymap.owner() != Maker.Owner.FRAMEWORK)
        .toList();
  }

  boolean hidesKeymaps() {
    return declarations.problems().stream().anyMatch(Problem::hidesKeymaps);
  }

  FoundConfig settled() {
    return new FoundConfig(declarations, files, lookedAt, hostUnknowns, true);
  }

  /** Where no folder is searched for what they may hide, the user has to judge. */
  FoundConfig reportingHostUnknowns() {
    return with(hostUnknowns);
  }

  FoundConfig withProblems(List<Problem> problems) {
    return new FoundConfig(
        declarations.withProblems(problems), files, lookedAt, hostUnknowns, isSettled);
  }

  /** With the keymaps and the problems of another reading, at places where this has none. */
  FoundConfig plus(FoundConfig more) {
    Declarations base = declarations.keymaps().isEmpty() ? more.declarations : declarations;
    Map<Keys, String> groups = new HashMap<>(more.declarations.groupNames());
    groups.putAll(base.groupNames());
    return new FoundConfig(
        new Declarations(
            base.name(),
            joined(
                declarations.keymaps(),
                more.declarations.keymaps(),
                keymap -> keymap.origin().location() + keymap.key()),
            base.sections(),
            base.leaders(),
            base.leaderSettings(),
            groups,
            joined(
                declarations.problems(),
                more.declarations.problems(),
                problem -> problem.origin().location())),
        joined(files, more.files, file -> file.source().path()),
        lookedAt);
  }

  private static <T> List<T> joined(List<T> first, List<T> second, Function<T, Object> identity) {
    Set<Object> known = first.stream().map(identity).collect(Collectors.toSet());
    return Stream.concat(
            first.stream(), second.stream().filter(item -> !known.contains(identity.apply(item))))
        .toList();
  }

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
        && !KeymapPrefilter.passes(place.source());
  }

  /** Whether it should be read in place of another config of the same flake. */
  boolean isRicherThan(FoundConfig other) {
    int moreOwn = ownKeymaps().size() - other.ownKeymaps().size();
    int more =
        moreOwn != 0 || isSound() != other.isSound()
            ? moreOwn
            : declarations.keymaps().size() - other.declarations.keymaps().size();
    return !isEmpty()
        && (other.isEmpty() || more > 0 || (more == 0 && isSound() && !other.isSound()));
  }

  FoundConfig lookingAt(String places) {
    return new FoundConfig(declarations, files, places, hostUnknowns, isSettled);
  }

  FoundConfig with(List<Problem> more) {
    List<Problem> problems = new ArrayList<>(declarations.problems());
    problems.addAll(more);
    return withProblems(problems);
  }

  /** Says so if the configs that were passed over have keymaps which this one lacks. */
  FoundConfig besides(List<Keymap> ofAllConfigs) {
    Set<Location> read = new HashSet<>();
    ownKeymaps().forEach(keymap -> read.add(keymap.origin().location()));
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
    return with(List.of(Problem.unresolved(message, others.get(0))));
  }

  /**
   * A file that was only guessed to be a module may fail as one, through no fault of the user's.
   */
  FoundConfig guessed() {
    List<Problem> problems = new ArrayList<>();
    for (Problem problem : declarations.problems()) {
      boolean excused = isFarFromKeymaps(problem) || Mismatch.is(problem);
      // Beside keymaps that were found, a stray module of the host is not worth a word.
      if (excused && !ownKeymaps().isEmpty() && !MissingInputs.isInEditorFile(problem)) {
        continue;
      }
      problems.add(
          excused ? Mismatch.asUnknown(problem, "read as a module, this fails: ") : problem);
    }
    return withProblems(problems);
  }
}
