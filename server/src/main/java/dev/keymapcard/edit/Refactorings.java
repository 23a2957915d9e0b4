package dev.keymapcard.edit;

import dev.keymapcard.card.ActionSummary;
import dev.keymapcard.edit.Effect.Aspect;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Set;

/** Changes to how an entry appears on the card. */
public final class Refactorings {
  private static final int MAX_SECTIONS = 40;

  private Refactorings() {}

  public static void offer(Workbench bench, Keymap keymap) {
    FieldEdits edits = new FieldEdits(bench, keymap);
    String summary = Wording.capitalize(ActionSummary.of(keymap).replaceFirst("^:", ""));
    String description = summary.isEmpty() ? "Description" : summary;
    if (keymap.hidden()) {
      List<List<Edit>> ways =
          FieldEdits.concat(
              edits.unbind("hidden"),
              keymap.desc().isEmpty() ? edits.describe(description) : List.of());
      bench.offer(
          "Show it on the card",
          null,
          keymap,
          FieldEdits.concat(ways, edits.bind(List.of("hidden"), "false")),
          keymap.desc().isEmpty() ? Set.of(Aspect.HIDDEN, Aspect.DESC) : Set.of(Aspect.HIDDEN),
          now -> !now.hidden());
    } else if (acceptsHidden(bench.declarations(), keymap)) {
      bench.offer(
          "Hide it from the card",
          null,
          keymap,
          edits.bind(List.of("hidden"), "true"),
          Set.of(Aspect.HIDDEN),
          Keymap::hidden);
    }
    if (keymap.desc().isEmpty() && keymap.knows(Field.DESC)) {
      bench.offer(
          "Add a description",
          null,
          keymap,
          edits.describe(description),
          Set.of(Aspect.DESC, Aspect.HIDDEN),
          now -> now.desc().equals(description));
    }
    bench.declarations().sections().stream()
        .filter(section -> !section.name().equals(keymap.section()))
        .limit(MAX_SECTIONS)
        .forEach(section -> move(bench, keymap, section));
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
