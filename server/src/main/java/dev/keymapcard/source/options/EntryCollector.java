package dev.keymapcard.source.options;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.nix.eval.Attrs;
import dev.keymapcard.nix.eval.Closure;
import dev.keymapcard.nix.eval.Condition;
import dev.keymapcard.nix.eval.Primitive;
import dev.keymapcard.nix.eval.Slot;
import dev.keymapcard.nix.eval.Unknown;
import dev.keymapcard.nix.eval.Value;
import dev.keymapcard.nix.eval.WatchedItem;
import dev.keymapcard.nix.modules.Definitions;
import dev.keymapcard.nix.modules.OptionNode;
import dev.keymapcard.source.entry.Entries;
import dev.keymapcard.source.entry.EntryForm;
import dev.keymapcard.source.entry.EntryReader;
import dev.keymapcard.source.entry.EntrySite;
import dev.keymapcard.source.entry.PlainValue;
import dev.keymapcard.source.session.Provenance;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Turns items into keymaps and problems for one reader, which returns the {@link #result}. */
public final class EntryCollector {
  private final NixPlaces places;
  private final List<Keymap> keymaps = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();

  /** The fields that the user's modules declare for an entry. */
  private final Set<String> addedFields = new HashSet<>();

  public EntryCollector(NixPlaces places) {
    this.places = places;
  }

  /** An empty one that allows the same fields. */
  public EntryCollector fresh() {
    EntryCollector other = new EntryCollector(places);
    other.allowFields(addedFields);
    return other;
  }

  public Entries result() {
    return new Entries(List.copyOf(keymaps), List.copyOf(problems));
  }

  public PlainValue plain(Slot slot) {
    return places.plain(slot);
  }

  /** A value with its mkIf and its kin resolved; nothing under a false condition. */
  public Optional<Slot> resolved(Slot slot) {
    return node(slot).definition();
  }

  public OptionNode node(Slot slot) {
    return OptionNode.of(places.session().library, slot);
  }

  /** The items of a list option, each under all its conditions. */
  public List<Slot> items(Slot list) {
    List<Slot> items = new ArrayList<>();
    for (Slot item : Definitions.items(list.value(), places.session().evaluator.budget())) {
      items.add((item.hole() ? item.orAt(list.site()) : item).under(list.guard()));
    }
    return items;
  }

  void allowFields(Set<String> names) {
    addedFields.addAll(names);
  }

  public void addAll(List<Slot> items, EntryContext context) {
    Consumer<Slot> reader = item -> add(item, plain(item), context, Set.of());
    for (int i = 0; i < items.size(); i++) {
      if (items.get(i).value() instanceof WatchedItem watched && watched.isPlainSet()) {
        Entries read = new WatchedEntry(places, addedFields, context, items.get(i)).read(watched);
        keymaps.addAll(read.keymaps());
        problems.addAll(read.problems());
      } else {
        i += readEntry(items, i, context.route(), reader);
      }
    }
  }

  /** Adds entries whose form is only guessed, so that no field of theirs is refused. */
  void addAllOfAnyForm(
      List<Slot> items, Function<PlainValue, EntryForm> formOf, Route route, String section) {
    Consumer<Slot> reader =
        item -> {
          PlainValue entry = plain(item);
          read(item, entry, new EntryContext(formOf.apply(entry), route, section), Set.of());
        };
    for (int i = 0; i < items.size(); i++) {
      i += readEntry(items, i, route, reader);
    }
  }

  /**
   * Passes on an item if it may be an entry, and else reports it. Returns how many of the next
   * items belong to it.
   */
  private int readEntry(List<Slot> items, int index, Route route, Consumer<Slot> reader) {
    Slot item = items.get(index);
    Value value = item.value().force();
    if (value instanceof Closure || value instanceof Primitive) {
      UncalledHelper helper =
          UncalledHelper.of(item, items.subList(index + 1, items.size()), places);
      problems.add(helper.problem());
      return helper.arguments();
    }
    if (value instanceof Unknown) {
      reportHidden(item.holding(value), route.option());
    } else {
      split(item, 0, reader);
    }
    return 0;
  }

  /** An entry whose key or mode is one of two is two conditional entries. */
  private static void split(Slot item, int depth, Consumer<Slot> reader) {
    if (item.value().force() instanceof Attrs entry && depth < 4) {
      for (String field : List.of("key", "mode")) {
        Unknown.Choice choice =
            entry.known(field) instanceof Unknown unknown ? unknown.choice() : null;
        if (choice != null) {
          Slot whenTrue = item.holding(with(entry, field, choice.whenTrue()));
          Slot whenFalse = item.holding(with(entry, field, choice.whenFalse()));
          split(whenTrue.under(choice.condition()), depth + 1, reader);
          split(whenFalse.under(choice.condition().opposite()), depth + 1, reader);
          return;
        }
      }
    }
    reader.accept(item);
  }

  private static Attrs with(Attrs entry, String field, Value value) {
    NavigableMap<String, Slot> slots = new TreeMap<>(entry.slots());
    slots.put(field, Slot.of(value));
    return new Attrs(slots, entry.origin());
  }

  /** Adds the entry that a framework makes of an item. */
  public void add(Slot item, PlainValue entry, EntryContext context, Set<Field> unknown) {
    if (!context.form().isLazy() && entry instanceof PlainValue.Fields set) {
      set.fields().forEach((name, value) -> checkField(name, value, item, entry, context.form()));
    }
    read(item, entry, context, unknown);
  }

  private void checkField(
      String name, PlainValue value, Slot item, PlainValue entry, EntryForm form) {
    Optional<String> complaint =
        addedFields.contains(name) || value instanceof PlainValue.Unknown
            ? Optional.empty()
            : form.complaintAbout(name);
    if (complaint.isPresent()) {
      Origin origin = places.originOf(Provenance.of(item));
      problems.add(
          new Problem(
              Problem.Kind.INVALID_ENTRY,
              Problem.Cost.NOTHING,
              complaint.get(),
              entry.get("key") instanceof PlainValue.Text key ? key.value() : null,
              origin,
              origin.entry()));
    }
  }

  private void read(Slot item, PlainValue entry, EntryContext context, Set<Field> unknown) {
    Declarations.requireCount(places.sourceName(), keymaps.size() + problems.size() / 4);
    for (Condition link = item.guard(); link != null; link = link.next()) {
      Unknown subject = link.subject();
      if (subject != null && subject.isUsersFault()) {
        reportHidden(Slot.at(subject, item.site()), "");
      }
    }
    EntrySite site =
        new EntrySite(
            context.form(),
            context.route().writtenIn(context.form().syntax()),
            context.section(),
            places.guardOf(item),
            places.originOf(Provenance.of(item)),
            "",
            unknown);
    Entries read = EntryReader.read(entry, site);
    keymaps.addAll(read.keymaps());
    problems.addAll(read.problems());
  }

  /** Reports an unknown value or an error that stands where keymaps may have been. */
  public void reportHidden(Slot slot, String option) {
    HiddenKeymaps.problem(slot, option, places).ifPresent(problems::add);
  }
}
