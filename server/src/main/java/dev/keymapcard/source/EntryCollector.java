package dev.keymapcard.source;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Guard;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Site;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.modules.Definitions;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.nix.syntax.Expr;
import dev.keymapcard.text.Location;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Turns the items of keymap options into keymaps, and whatever hides or spoils one into a problem.
 */
final class EntryCollector {
  private static final List<String> NVF_FIELDS =
      List.of(
          "mode", "key", "action", "desc", "lua", "silent", "noremap", "expr", "nowait", "script",
          "unique");
  private static final List<String> NIXVIM_FIELDS = List.of("mode", "key", "action", "options");
  private static final List<String> NIXVIM_OPTIONS =
      List.of("desc", "silent", "noremap", "remap", "expr", "nowait", "script", "unique", "buffer");

  /** The ways to NixOS's own modules, which every hardware configuration imports from. */
  private static final Set<String> NIXOS_MODULES = Set.of("modulesPath", "inputs.nixpkgs.outPath");

  /** Where a run of entries stands; a form of null is told from each entry. */
  record Shelf(@Nullable EntryForm form, Route route, String section) {}

  final List<Keymap> keymaps = new ArrayList<>();
  final List<Problem> problems = new ArrayList<>();

  /** The fields that the user's modules declare for an entry. */
  final Set<String> addedFields = new HashSet<>();

  private final NixSession session;
  private final NixData data;
  private final IgnoreComments comments;
  private final Location nowhere;
  private final Map<Span, String> conditionTexts = new HashMap<>();

  EntryCollector(NixSession session, String name) {
    this.session = session;
    this.data = new NixData(session);
    this.comments = new IgnoreComments(session.evaluator.imports().loader());
    this.nowhere = new Location(name, 1, 1);
  }

  Datum datum(Slot slot) {
    return data.of(slot);
  }

  /** A value with its mkIf and its kin resolved; nothing under a false condition. */
  Optional<Slot> resolved(Slot slot) {
    return node(slot).definition();
  }

  OptionNode node(Slot slot) {
    return OptionNode.of(session.library, slot);
  }

  /** The items of a list option, each under all its conditions. */
  List<Slot> items(Slot list) {
    List<Slot> items = new ArrayList<>();
    for (Slot item : Definitions.items(list.value(), session.evaluator.budget())) {
      items.add((item.hole() ? item.orAt(list.site()) : item).under(list.guard()));
    }
    return items;
  }

  void addAll(List<Slot> items, Shelf shelf) {
    for (int i = 0; i < items.size(); i++) {
      Slot item = items.get(i);
      Value value = item.value().force();
      if (value instanceof Closure || value instanceof Primitive) {
        i += reportFunction(item, items.subList(i + 1, items.size()));
      } else {
        add(item, shelf, 0);
      }
    }
  }

  /** An entry whose key or mode is one of two is two conditional entries. */
  private void add(Slot item, Shelf shelf, int splits) {
    if (item.value().force() instanceof Attrs entry && splits < 4) {
      for (String field : List.of("key", "mode")) {
        Unknown.Choice choice =
            entry.known(field) instanceof Unknown unknown ? unknown.choice() : null;
        if (choice != null) {
          add(
              item.holding(with(entry, field, choice.whenTrue())).under(choice.condition()),
              shelf,
              splits + 1);
          add(
              item.holding(with(entry, field, choice.whenFalse()))
                  .under(choice.condition().opposite()),
              shelf,
              splits + 1);
          return;
        }
      }
    }
    if (item.value().force() instanceof Unknown unknown) {
      reportHidden(item.holding(unknown), shelf.route().option());
    } else {
      add(item, datum(item), shelf, Set.of());
    }
  }

  private static Attrs with(Attrs entry, String field, Value value) {
    NavigableMap<String, Slot> slots = new TreeMap<>(entry.slots());
    slots.put(field, Slot.of(value));
    return new Attrs(slots, entry.origin());
  }

  /** Adds the entry that a framework makes of an item. */
  void add(Slot item, Datum entry, Shelf shelf, Set<Field> unknown) {
    Declarations.requireCount(nowhere.file(), keymaps.size() + problems.size() / 4);
    EntryForm form =
        shelf.form() != null
            ? shelf.form()
            : EntryForm.looksLikeNixvim(entry) ? EntryForm.NIXVIM : EntryForm.NVF;
    Origin origin = originOf(Provenance.of(item));
    if (shelf.form() != null && form.needsAction()) {
      checkFieldNames(entry, form, origin);
    }
    EntryReader.read(
            entry,
            new EntrySite(form, shelf.route(), shelf.section(), guardOf(item), origin, "", unknown),
            problems)
        .ifPresent(keymaps::add);
  }

  Origin originOf(@Nullable Span span) {
    return span == null
        ? Origin.at(nowhere)
        : new Origin(span.location(), span, Map.of(), comments.acceptedAt(span));
  }

  private Guard guardOf(Slot item) {
    List<Guard.Condition> conditions = new ArrayList<>(0);
    for (Condition link = item.guard(); link != null; link = link.next()) {
      Unknown subject = link.subject();
      if (subject != null && subject.failed()) {
        reportHidden(Slot.at(subject, item.site()), "");
      }
      if (link.text() != null || subject != null) {
        conditions.add(
            new Guard.Condition(
                link.text() != null
                    ? conditionTexts.computeIfAbsent(
                        link.text(), text -> Wording.excerpt(text.text()))
                    : requireNonNull(subject).name(),
                subject,
                link.negated()));
      }
    }
    return conditions.isEmpty() ? Guard.NONE : new Guard(conditions);
  }

  /**
   * A module that we cannot see may add fields, so only those of the other framework and plain
   * slips are refused.
   */
  private void checkFieldNames(Datum entry, EntryForm form, Origin origin) {
    List<String> known = form.isNvf() ? NVF_FIELDS : NIXVIM_FIELDS;
    for (Map.Entry<String, Datum> field :
        entry instanceof Datum.Fields set
            ? set.fields().entrySet()
            : Set.<Map.Entry<String, Datum>>of()) {
      String name = field.getKey();
      if (!known.contains(name)
          && !addedFields.contains(name)
          && !(field.getValue() instanceof Datum.Unknown)) {
        String advice =
            form.isNvf() && (name.equals("options") || NIXVIM_OPTIONS.contains(name))
                ? "; that is nixvim's form"
                : !form.isNvf() && NIXVIM_OPTIONS.contains(name)
                    ? "; write options." + name
                    : name.equals("lua")
                        ? ""
                        : name.equals("description")
                            ? "; did you mean desc?"
                            : Wording.didYouMean(name, known);
        if (!advice.isEmpty()) {
          problems.add(
              new Problem(
                  Problem.Kind.INVALID_ENTRY,
                  Problem.Cost.NOTHING,
                  "a keymap of "
                      + (form.isNvf() ? "nvf" : "nixvim")
                      + " has no field "
                      + Wording.quote(name)
                      + advice,
                  entry.get("key") instanceof Datum.Text key ? key.value() : null,
                  origin,
                  origin.entry()));
        }
      }
    }
  }

  /**
   * Reports a helper that stands in a list uncalled. Returns how many of the next items were meant
   * as its arguments.
   */
  private int reportFunction(Slot helper, List<Slot> next) {
    Site site = helper.site();
    Expr written = site == null ? null : site.expression();
    List<String> awaited =
        helper.value().force() instanceof Closure closure ? closure.awaited() : List.of("…");
    Span span = site == null ? null : site.span();
    int taken = 0;
    for (; span != null && !(written instanceof Expr.Paren) && taken < next.size(); taken++) {
      Value value = next.get(taken).value().force();
      Site place = next.get(taken).site();
      if (place == null
          || place.span().source() != span.source()
          || place.span().start() < span.end()
          || value instanceof Closure
          || (value instanceof Attrs set && set.slots().containsKey("key"))) {
        break;
      }
      span = span.source().span(span.start(), place.span().end());
    }
    String name =
        written == null
            ? "this"
            : Wording.excerpt(
                (written.unwrapped() instanceof Expr.Apply call ? call.function() : written)
                    .span()
                    .text());
    String message =
        taken > 0
            ? Problem.NEEDS_PARENTHESES
                + ": in a list, "
                + name
                + " and its arguments are separate items"
            : name
                + " is still a function: it lacks "
                + Wording.count(awaited.size(), "argument")
                + " ("
                + String.join(", ", awaited)
                + ")";
    problems.add(
        new Problem(
            Problem.Kind.INVALID_ENTRY, Problem.Cost.KEYMAPS, message, null, originOf(span), span));
    return taken;
  }

  /** Reports an unknown value or an error that stands where keymaps may have been. */
  void reportHidden(Slot slot, String option) {
    Unknown cause = (Unknown) slot.value().force();
    if (NIXOS_MODULES.contains(cause.name())) {
      return;
    }
    Span item =
        slot.site() == null || slot.site().span().text().isEmpty() ? null : slot.site().span();
    Span where =
        cause.failed() && cause.where() != null
            ? cause.where()
            : item != null
                ? item
                : cause.where() != null
                    ? cause.where()
                    : slot.site() == null ? null : slot.site().span();
    Origin origin =
        originOf(
            item != null && where != null && item.contains(where) && slot.name() == null
                ? item
                : where);
    if (cause.failed()) {
      problems.add(
          new Problem(
              Problem.Kind.NIX_ERROR,
              Problem.Cost.KEYMAPS,
              cause.name(),
              null,
              new Origin(
                  origin.location(), item != null ? item : where, Map.of(), origin.accepted()),
              where));
    } else {
      problems.add(
          new Problem(
              Problem.Kind.UNRESOLVED,
              Problem.Cost.KEYMAPS,
              cause.name()
                  + " is unknown here, and may hide keymaps"
                  + (option.isEmpty() ? "" : " of " + option),
              null,
              origin,
              where));
    }
  }
}
