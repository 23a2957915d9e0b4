package dev.keymapcard.edit;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.IgnoreMarker;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.nix.syntax.Bindings;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.nix.syntax.Trees;
import dev.keymapcard.source.Config;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tries edits on a copy of the config, and keeps those that work. */
public final class Workbench {
  private final Declarations declarations;
  private final List<NixFile> files;
  private final Function<Map<Path, String>, Declarations> evaluate;
  private final Function<Keymap, FreeKeys> freeKeys;
  private final Predicate<Path> editable;
  private final Config config;
  private final List<Offer> offers = new ArrayList<>();

  /**
   * {@code evaluate} gives the declarations as they would be with some files replaced, and {@code
   * freeKeys} the keys that are free in an entry's modes.
   */
  public Workbench(
      Config config,
      Predicate<Path> editable,
      Function<Map<Path, String>, Declarations> evaluate,
      Function<Keymap, FreeKeys> freeKeys) {
    this.config = config;
    this.editable = editable;
    this.freeKeys = freeKeys;
    this.declarations = config.declarations();
    this.files = config.files();
    this.evaluate = evaluate;
  }

  public Declarations declarations() {
    return declarations;
  }

  List<NixFile> files() {
    return files;
  }

  FreeKeys freeKeysFor(Keymap keymap) {
    return freeKeys.apply(keymap);
  }

  public List<Offer> offers() {
    return List.copyOf(offers);
  }

  /** The offers that need no answer. */
  public List<Change> changes() {
    return offers.stream().filter(Change.class::isInstance).map(Change.class::cast).toList();
  }

  public void add(Offer offer) {
    if (!has(offer.title())) {
      offers.add(offer);
    }
  }

  private boolean has(String title) {
    return offers.stream().anyMatch(offer -> offer.title().equals(title));
  }

  /** The first offer that some work makes on a spare bench, which leaves this one as it is. */
  public Optional<Offer> attempt(Consumer<Workbench> work) {
    Workbench spare = new Workbench(config, editable, evaluate, freeKeys);
    work.accept(spare);
    return spare.offers.stream().findFirst();
  }

  /**
   * Offers the first of some ways of editing that loses no comment, brings no new problem and has
   * the right effect.
   */
  public void offer(
      String title, @Nullable Finding fixes, List<List<Edit>> ways, Predicate<Effect> isRight) {
    for (List<Edit> edits : ways) {
      if (has(title)) {
        return;
      }
      Map<Path, String> contents = Edit.apply(edits);
      if (!contents.keySet().stream().allMatch(editable)
          || !files.stream().allMatch(file -> staysWhole(file, contents))) {
        continue;
      }
      Declarations after = evaluate.apply(contents);
      if (bringsNoProblem(after) && isRight.test(Effect.between(declarations, after))) {
        offers.add(new Change(title, edits, fixes));
      }
    }
  }

  /** Offers a change to one entry alone. */
  public void offer(
      String title,
      @Nullable Finding fixes,
      Keymap keymap,
      List<List<Edit>> ways,
      Set<Effect.Aspect> allowed,
      Predicate<Keymap> wanted) {
    offer(title, fixes, ways, effect -> effect.alters(madeWith(keymap), allowed, wanted));
  }

  /** Kinds are compared, so that mending one problem does not pay for making another. */
  private boolean bringsNoProblem(Declarations after) {
    List<List<Object>> known =
        new ArrayList<>(declarations.problems().stream().map(Workbench::kindOf).toList());
    return after.problems().stream().map(Workbench::kindOf).allMatch(known::remove);
  }

  private static List<Object> kindOf(Problem problem) {
    return List.of(problem.kind(), problem.cost());
  }

  /** Whether a file keeps its syntax and the user's comments, which no keymap shows. */
  private static boolean staysWhole(NixFile file, Map<Path, String> contents) {
    Path path = file.source().path().orElse(null);
    String content = path == null ? null : contents.get(path);
    if (content == null) {
      return true;
    }
    NixFile edited = NixFile.parse(new SourceText(file.source().name(), path, content));
    List<String> comments = new ArrayList<>(commentsOf(edited));
    return edited.errors().size() <= file.errors().size()
        && commentsOf(file).stream().allMatch(comments::remove);
  }

  private static List<String> commentsOf(NixFile file) {
    return file.comments().stream()
        .map(comment -> comment.text().replaceAll("\\s+", ""))
        .filter(comment -> !comment.contains(IgnoreMarker.TEXT.replace(" ", "")))
        .toList();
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

  public Optional<Expr> expressionAt(@Nullable Span span) {
    return expressionsAround(span).stream()
        .filter(expression -> expression.span().equals(span))
        .findFirst();
  }

  public List<Span> commentsIn(Span span) {
    return fileOf(span).stream()
        .flatMap(file -> file.comments().stream())
        .filter(span::contains)
        .toList();
  }

  /** Whether a place is in a Nix file, and in neither a string nor a comment. */
  public boolean isCode(Span place) {
    Stream<Span> strings =
        expressionsAround(place).stream()
            .filter(string -> string instanceof Expr.Text || string instanceof Expr.Interpolation)
            .map(Expr::span);
    return fileOf(place)
        .filter(
            file ->
                Stream.concat(strings, file.comments().stream())
                    .noneMatch(text -> text.start() < place.start() && place.end() < text.end()))
        .isPresent();
  }

  /**
   * Whether a literal belongs to a let binding that is used more than once, perhaps outside the
   * keymaps.
   */
  public boolean isShared(Span literal) {
    return letBindingsAround(literal).stream()
        .filter(binding -> binding.value().span().equals(literal))
        .anyMatch(
            binding ->
                expressionsAround(literal).stream()
                        .filter(
                            use ->
                                use instanceof Expr.Var name
                                    && name.name().equals(binding.name().fixed()))
                        .count()
                    > 1);
  }

  /** The bindings of the lets in a file, which is where its helpers are. */
  List<Bindings.Binding> letBindingsAround(@Nullable Span span) {
    return expressionsAround(span).stream()
        .filter(Expr.Let.class::isInstance)
        .flatMap(let -> ((Expr.Let) let).bindings().all().stream())
        .toList();
  }
}
