package dev.keymapcard.edit;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.nix.syntax.NixText;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a keymap that only the running Neovim has on the card, written as the file writes its own.
 */
public final class Adoption {
  private static final int MAX_MODELS = 3;
  private static final List<List<Field>> ARGUMENT_ORDERS =
      List.of(
          List.of(Field.MODE, Field.KEY, Field.DESC),
          List.of(Field.KEY, Field.MODE, Field.DESC),
          List.of(Field.KEY, Field.DESC, Field.MODE),
          List.of(Field.DESC, Field.MODE, Field.KEY),
          List.of(Field.DESC, Field.KEY, Field.MODE),
          List.of(Field.MODE, Field.DESC, Field.KEY),
          List.of(Field.KEY, Field.DESC));

  private final Workbench bench;
  private final Span place;
  private final Map<Field, String> values = new EnumMap<>(Field.class);

  private Adoption(Workbench bench, Span place) {
    this.bench = bench;
    this.place = place;
  }

  /** Offers to add the keymap of one of some {@code undeclared} findings after an entry. */
  public static void offer(Workbench bench, List<Finding> undeclared, Keymap neighbour) {
    Span place = neighbour.origin().entry();
    if (place == null) {
      return;
    }
    Map<String, Supplier<Optional<Offer>>> outcomes = new LinkedHashMap<>();
    for (Finding finding : undeclared) {
      String label = label(finding);
      outcomes.put(
          outcomes.containsKey(label) ? label + " " + Mode.shortNames(finding.modes()) : label,
          () -> bench.attempt(spare -> offer(spare, finding, place)));
    }
    Question.Choice which =
        new Question.Choice(
            "Put a live keymap on the card…", "Put which keymap on the card?", outcomes);
    if (outcomes.size() == 1) {
      which.offers().forEach(bench::add);
    } else if (which.hasAnyOutcome()) {
      bench.add(which);
    }
  }

  private static void offer(Workbench bench, Finding undeclared, Span place) {
    String key = requireNonNull(undeclared.key());
    LiveKeymap live = requireNonNull(undeclared.live());
    String title = "Put " + label(undeclared) + " on the card";
    BiConsumer<Workbench, String> adopt =
        (on, description) -> new Adoption(on, place).write(title, undeclared, description);
    if (live.desc().isEmpty()) {
      Questions.forDescription(bench, title + "…", key, "", adopt);
    } else {
      adopt.accept(bench, live.desc());
    }
  }

  private static String label(Finding undeclared) {
    LiveKeymap live = requireNonNull(undeclared.live());
    String hint = live.desc().isEmpty() && !live.isFunction() ? live.spellAction() : live.desc();
    return Wording.excerpt(requireNonNull(undeclared.key()))
        + (hint.isEmpty() ? "" : " (" + Wording.excerpt(hint) + ")");
  }

  private void write(String title, Finding undeclared, String description) {
    String key = requireNonNull(undeclared.key());
    LiveKeymap live = requireNonNull(undeclared.live());
    values.put(Field.MODE, FieldEdits.modes(Mode.shortNames(undeclared.modes())));
    values.put(Field.KEY, NixText.string(key));
    values.put(Field.DESC, NixText.string(description));

    Predicate<Keymap> listsIt =
        now ->
            now.key().equals(key)
                && now.modes().equals(undeclared.modes())
                && now.desc().equals(description)
                && !now.hidden();

    bench.offer(
        title,
        null,
        inserted(Stream.concat(modelledOn(Keymap::docOnly), callsOfUnusedHelpers())),
        effect -> effect.addsOnly(listsIt.and(Keymap::docOnly).and(this::standsInASection)));
    // With no way to only document a key, declaring it is the same if its action can be written
    // down.
    String rhs = declarableAction(live);
    if (rhs != null && !live.bufferLocal()) {
      values.put(Field.ACTION, NixText.string(rhs));
      bench.offer(
          title,
          null,
          inserted(modelledOn(model -> !model.docOnly() && !model.action().lua())),
          effect ->
              effect.addsOnly(
                  listsIt.and(
                      now ->
                          now.action().text().equals(rhs)
                              && now.flags().equals(live.flags())
                              && now.route().scope() == Route.Scope.GLOBAL
                              && now.route().event().isEmpty())));
    }
  }

  /** The live action, unless it is a Lua function or calls into the script that mapped it. */
  public static @Nullable String declarableAction(LiveKeymap live) {
    String rhs = live.rhs();
    return rhs == null || rhs.matches("(?is).*<(SNR|SID)>.*") ? null : rhs;
  }

  /** The frameworks' own lists reject an entry that only documents a key. */
  private boolean standsInASection(Keymap added) {
    return bench.declarations().sections().stream()
            .anyMatch(
                section -> section.name().equals(added.section()) && section.listSpan() != null)
        || bench.declarations().keymaps().stream()
            .anyMatch(other -> other.docOnly() && other.section().equals(added.section()));
  }

  private List<List<Edit>> inserted(Stream<String> entries) {
    return entries.map(entry -> List.of(Layout.insertAfter(place, entry))).toList();
  }

  /**
   * Entries of the file with their literals swapped for ours, which keeps any helper's argument
   * order.
   */
  private Stream<String> modelledOn(Predicate<Keymap> suitable) {
    return bench.declarations().keymaps().stream()
        .filter(suitable)
        .map(Keymap::origin)
        .filter(
            origin ->
                origin.entry() != null
                    && origin.entry().source().equals(place.source())
                    && origin.ownLiteral(Field.KEY).isPresent()
                    && origin.ownLiteral(Field.DESC).isPresent())
        .sorted(
            Comparator.comparingInt(
                origin -> Math.abs(requireNonNull(origin.entry()).start() - place.start())))
        .map(this::filledIn)
        .distinct()
        .limit(MAX_MODELS);
  }

  private String filledIn(Origin model) {
    Span entry = requireNonNull(model.entry());
    List<Edit> edits = new ArrayList<>();
    values.forEach(
        (field, nix) ->
            model.ownLiteral(field).ifPresent(literal -> edits.add(new Edit(literal, nix))));
    String content = Edit.apply(edits).values().iterator().next();
    return content.substring(
        entry.start(), entry.end() + content.length() - entry.source().content().length());
  }

  /** A helper that no entry calls yet shows no order, so each is tried. */
  private Stream<String> callsOfUnusedHelpers() {
    return bench.letBindingsAround(place).stream()
        .filter(
            binding ->
                binding.value() instanceof Expr.Lambda
                    && binding.span().text().matches("(?s).*docOnly\\s*=\\s*true.*"))
        .limit(1)
        .flatMap(
            helper ->
                ARGUMENT_ORDERS.stream()
                    .map(
                        order ->
                            "("
                                + helper.name().span().text()
                                + " "
                                + String.join(" ", order.stream().map(values::get).toList())
                                + ")"));
  }
}
