package dev.keymapcard.edit;

import dev.keymapcard.card.ActionSummary;
import dev.keymapcard.card.Labels;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Changes to how an entry appears on the card. */
public final class Refactorings {

  private static final String SHOW = "Show it on the card";
  private static final Set<Aspect> DESCRIBED = Set.of(Aspect.DESC, Aspect.HIDDEN);

  private Refactorings() {}

  /** What an entry lacks: a description, or a place on the card. */
  public static void offerCompletions(Workbench bench, Keymap keymap) {
    // The card's label is worth suggesting unless it only repeats the code.
    String label = Labels.of(keymap, bench.declarations());
    String words = label.equals(ActionSummary.of(keymap)) ? "" : label;
    boolean undescribed = keymap.desc().isEmpty() && keymap.knows(Field.DESC);
    if (undescribed) {
      Questions.forDescription(
          bench,
          "Add a description…",
          keymap.key(),
          words,
          (spare, text) -> describe(spare, keymap, text));
    }
    if (!keymap.hidden()) {
      return;
    }
    FieldEdits edits = new FieldEdits(bench, keymap);
    Predicate<Keymap> shown = now -> !now.hidden();
    bench.offer(SHOW, null, keymap, edits.unbind("hidden"), Set.of(Aspect.HIDDEN), shown);
    if (undescribed && bench.changes().stream().noneMatch(change -> change.title().equals(SHOW))) {
      // A helper may hide whatever has no description.
      Questions.forDescription(
          bench,
          SHOW + "…",
          keymap.key(),
          words,
          (spare, text) ->
              spare.offer(
                  SHOW,
                  null,
                  keymap,
                  edits.describe(text),
                  DESCRIBED,
                  shown.and(now -> now.desc().equals(text))));
    }
    if (bench.offers().stream().noneMatch(offer -> offer.title().startsWith(SHOW))) {
      bench.offer(
          SHOW, null, keymap, edits.bind(List.of("hidden"), "false"), Set.of(Aspect.HIDDEN), shown);
    }
  }

  /** Where an entry stands on the card, if at all. */
  public static void offerPlacements(Workbench bench, Keymap keymap) {
    Map<String, Supplier<Optional<Offer>>> moves = new LinkedHashMap<>();
    for (Declarations.Section section : bench.declarations().sections()) {
      if (!section.name().equals(keymap.section()) && section.listSpan() != null) {
        String title = Sections.title(section.name());
        moves.put(
            moves.containsKey(title) ? section.name() : title,
            () -> bench.attempt(spare -> move(spare, keymap, section)));
      }
    }
    Question.Choice move =
        new Question.Choice(
            "Move to a section…",
            "Move " + Display.printable(keymap.key()) + " to which section?",
            moves);
    if (move.hasAnyOutcome()) {
      bench.add(move);
    }
    if (!keymap.hidden() && acceptsHidden(bench.declarations(), keymap)) {
      bench.offer(
          "Hide it from the card",
          null,
          keymap,
          new FieldEdits(bench, keymap).bind(List.of("hidden"), "true"),
          Set.of(Aspect.HIDDEN),
          Keymap::hidden);
    }
  }

  private static void describe(Workbench bench, Keymap keymap, String description) {
    bench.offer(
        "Add a description",
        null,
        keymap,
        new FieldEdits(bench, keymap).describe(description),
        DESCRIBED,
        now -> now.desc().equals(description));
  }

  /**
   * The stock frameworks refuse a "hidden" field, so it is only written where this entry, or one of
   * the same file and option, has one already.
   */
  private static boolean acceptsHidden(Declarations declarations, Keymap keymap) {
    return declarations.keymaps().stream()
        .filter(
            other ->
                other.route().option().equals(keymap.route().option())
                    && other.origin().location().file().equals(keymap.origin().location().file()))
        .anyMatch(other -> other.hidden() || other.origin().literals().containsKey(Field.HIDDEN));
  }

  private static void move(Workbench bench, Keymap keymap, Declarations.Section target) {
    Span entry = keymap.origin().entry();
    if (entry != null
        && bench.expressionAt(target.listSpan()).orElse(null) instanceof Expr.ListLiteral list
        && !list.span().contains(entry)) {
      Span moved = Layout.withComments(entry);
      Span sibling = list.items().isEmpty() ? null : list.items().get(0).span();
      bench.offer(
          "Move it to the section " + Wording.quote(Sections.title(target.name())),
          null,
          keymap,
          List.of(
              List.of(
                  Layout.remove(moved),
                  Layout.append(
                      list.span(),
                      sibling,
                      moved.text(),
                      Layout.indentAt(entry.source(), entry.start())))),
          Set.of(Aspect.SECTION),
          now -> now.section().equals(target.name()));
    }
  }
}
