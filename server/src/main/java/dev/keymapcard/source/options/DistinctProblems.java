package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Lists each problem once, the syntax errors first, without those that only follow from another.
 */
public final class DistinctProblems {
  private DistinctProblems() {}

  public static List<Problem> of(List<NixFile> files, List<Problem> found, NixPlaces places) {
    List<Problem> kept = new ArrayList<>();
    for (NixFile file : files) {
      for (NixFile.SyntaxError error : file.errors()) {
        SourceText text = file.source();
        boolean matters =
            KeymapPrefilter.passes(text)
                || text.mentions("import")
                || text.mentions("vim")
                || file.root() instanceof Expr.Invalid;
        kept.add(
            new Problem(
                Problem.Kind.NIX_ERROR,
                matters ? Problem.Cost.KEYMAPS : Problem.Cost.NOTHING,
                "syntax error: " + error.message(),
                null,
                places.originOf(error.span()),
                error.span()));
      }
    }
    List<Span> syntaxErrors = kept.stream().map(Problem::focus).filter(Objects::nonNull).toList();
    List<Span> uncalledHelpers =
        found.stream()
            .filter(
                problem -> problem.kind() == Problem.Kind.INVALID_ENTRY && problem.key() == null)
            .map(Problem::focus)
            .filter(Objects::nonNull)
            .limit(200)
            .toList();
    Set<String> seen = new HashSet<>();
    for (Problem problem : found) {
      Span entry = problem.origin().entry();
      boolean halfTyped =
          problem.message().equals(Unknown.SYNTAX_ERROR)
              || (entry != null
                  && problem.cost() != Problem.Cost.NOTHING
                  && problem.kind() != Problem.Kind.UNRESOLVED
                  && syntaxErrors.stream().anyMatch(error -> touches(entry, error)));
      boolean follows =
          problem.kind() == Problem.Kind.NIX_ERROR
              && entry != null
              && uncalledHelpers.stream().anyMatch(helper -> helper.contains(entry));
      if (halfTyped && problem.cost() == Problem.Cost.KEYMAPS) {
        promote(kept, problem);
      }
      Span focus = problem.focus();
      // One fault in a helper is one problem, however many entries it spoils.
      Object place =
          problem.kind() == Problem.Kind.NIX_ERROR && focus != null
              ? focus.location()
              : problem.origin().location() + " " + problem.key();
      if (!halfTyped && !follows && seen.add(place + problem.message())) {
        kept.add(problem);
      }
    }
    return kept;
  }

  /** A syntax error that has cost a keymap matters, whatever its file looks like. */
  private static void promote(List<Problem> syntaxErrors, Problem consequence) {
    Span place = consequence.focus();
    syntaxErrors.replaceAll(
        error ->
            error.kind() == Problem.Kind.NIX_ERROR
                    && error.focus() != null
                    && place != null
                    && error.focus().source() == place.source()
                ? new Problem(
                    error.kind(),
                    Problem.Cost.KEYMAPS,
                    error.message(),
                    error.key(),
                    error.origin(),
                    error.focus())
                : error);
  }

  private static boolean touches(Span entry, Span error) {
    return entry.source() == error.source()
        && error.start() <= entry.end()
        && error.end() > entry.start();
  }
}
