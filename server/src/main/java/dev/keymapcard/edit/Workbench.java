package dev.keymapcard.edit;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.source.Config;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tries edits on a copy of the config, and keeps those that work. */
public final class Workbench {
  final Declarations declarations;
  private final List<NixFile> files;
  private final Function<Map<Path, String>, Declarations> evaluate;
  private final List<Change> changes = new ArrayList<>();

  /** {@code evaluate} gives the declarations as they would be with some files replaced. */
  public Workbench(Config config, Function<Map<Path, String>, Declarations> evaluate) {
    this.declarations = config.declarations();
    this.files = config.files();
    this.evaluate = evaluate;
  }

  public List<Change> changes() {
    return changes;
  }

  /** Offers the first of some ways of editing that brings no new error and has the right effect. */
  void offer(
      String title, @Nullable Finding fixes, List<List<Edit>> ways, Predicate<Effect> isRight) {
    for (List<Edit> edits : ways) {
      if (changes.stream().anyMatch(change -> change.title().equals(title))) {
        return;
      }
      Declarations after = evaluate.apply(Edit.apply(edits));
      if (faults(after) <= faults(declarations)
          && isRight.test(Effect.between(declarations, after))) {
        changes.add(new Change(title, edits, fixes));
      }
    }
  }

  /** Offers a change to one entry alone. */
  void offer(
      String title,
      @Nullable Finding fixes,
      Keymap keymap,
      List<List<Edit>> ways,
      Set<Effect.Aspect> allowed,
      Predicate<Keymap> wanted) {
    offer(title, fixes, ways, effect -> effect.alters(madeWith(keymap), allowed, wanted));
  }

  private static long faults(Declarations declarations) {
    return declarations.problems().stream()
        .filter(problem -> problem.kind() != Problem.Kind.UNRESOLVED)
        .count();
  }

  /** All the keymaps that the same written entry makes. */
  List<Keymap> madeWith(Keymap keymap) {
    return declarations.keymaps().stream()
        .filter(other -> Objects.equals(other.origin().entry(), keymap.origin().entry()))
        .toList();
  }

  Optional<NixFile> fileOf(@Nullable Span span) {
    return files.stream()
        .filter(file -> span != null && file.source().equals(span.source()))
        .findFirst();
  }

  /** Every expression of the file that a span is in, parents first. */
  List<Expr> expressionsAround(@Nullable Span span) {
    return fileOf(span).map(file -> Trees.all(file.root())).orElse(List.of());
  }

  Optional<Expr> expressionAt(@Nullable Span span) {
    return expressionsAround(span).stream()
        .filter(expression -> expression.span().equals(span))
        .findFirst();
  }

  /** The bindings of the lets in a file, which is where its helpers are. */
  List<Bindings.Binding> letBindingsAround(@Nullable Span span) {
    return expressionsAround(span).stream()
        .filter(Expr.Let.class::isInstance)
        .flatMap(let -> ((Expr.Let) let).bindings().all().stream())
        .toList();
  }
}
