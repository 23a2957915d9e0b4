package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.settings.CardEdits;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Renames, merges, orders and hides as the settings ask. Only the card sees this; no check does.
 */
public final class Tailoring {
  /** A section as it was arranged, and the title that it is to stand under. */
  private record Part(String name, String title) {
    boolean wasCalled(String written) {
      return same(written, name) || same(written, Sections.title(name));
    }

    boolean isCalled(String written) {
      return same(written, title) || wasCalled(written);
    }
  }

  private final Declarations arranged;
  private final Settings settings;
  private final CardEdits edits;
  private final HiddenKeys hiddenKeys;
  private final Map<String, Part> parts = new LinkedHashMap<>();

  private Tailoring(Declarations arranged, Settings settings) {
    this.arranged = arranged;
    this.settings = settings;
    this.edits = settings.edits();
    this.hiddenKeys = new HiddenKeys(edits.hiddenKeys(), arranged.leaders());
    for (String name : arranged.bySection().keySet()) {
      Part part = new Part(name, Sections.title(name));
      parts.put(
          name, new Part(name, moved(moved(part, CardEdits.RENAME), CardEdits.MERGE).title()));
    }
  }

  /** The declarations as the card is to have them. */
  public static Declarations apply(Declarations arranged, Settings settings) {
    return settings.edits().isEmpty() ? arranged : new Tailoring(arranged, settings).tailored();
  }

  /** The option of the settings that takes a keymap off the card, if one does. */
  public static Optional<String> hiding(Keymap keymap, Declarations arranged, Settings settings) {
    Tailoring tailoring = new Tailoring(arranged, settings);
    return tailoring.hiddenSections().contains(keymap.section())
        ? Optional.of(CardEdits.HIDE_SECTIONS)
        : Optional.of(CardEdits.HIDE_KEYS)
            .filter(unused -> !keymap.hidden() && tailoring.hiddenKeys.narrow(keymap).hidden());
  }

  /** One line for all the section names in the settings that match nothing. */
  public static Optional<String> warning(Declarations arranged, Settings settings) {
    return settings.edits().isEmpty()
        ? Optional.empty()
        : new Tailoring(arranged, settings).unmatched();
  }

  /** A merge may name a section by its new name; renames do not chain, so two can be swapped. */
  private Part moved(Part part, String option) {
    for (CardEdits.Move move : edits.moves()) {
      if (move.option().equals(option) && part.isCalled(move.from())) {
        return new Part(part.name(), move.to().strip());
      }
    }
    return part;
  }

  private Declarations tailored() {
    Map<String, String> names = newNames();
    Set<String> hidden = hiddenSections();
    List<Keymap> keymaps = new ArrayList<>();
    for (Keymap keymap : arranged.keymaps()) {
      Keymap shown =
          hidden.contains(keymap.section()) ? HiddenKeys.hide(keymap) : hiddenKeys.narrow(keymap);
      keymaps.add(shown.inSection(names.getOrDefault(keymap.section(), keymap.section())));
    }
    // A merged section is the user's own if any of its parts is.
    Map<String, Declarations.Section> sections = new LinkedHashMap<>();
    for (Declarations.Section section : arranged.sections()) {
      String name = names.getOrDefault(section.name(), section.name());
      sections.merge(
          name,
          section.named(name),
          (first, next) -> first.nameSpan() == null && next.nameSpan() != null ? next : first);
    }
    return arranged.with(keymaps, List.copyOf(sections.values()));
  }

  /** Numbered, since that is how a name says where its section goes, also to a user's template. */
  private Map<String, String> newNames() {
    if (edits.moves().isEmpty() && edits.order().isEmpty()) {
      return Map.of();
    }
    Set<String> targets = new LinkedHashSet<>();
    edits.moves().forEach(move -> targets.add(folded(move.to())));
    Map<List<String>, List<Part>> groups = new LinkedHashMap<>();
    for (Part part : parts.values()) {
      String title = folded(part.title());
      groups
          .computeIfAbsent(
              targets.contains(title) ? List.of(title) : List.of(title, part.name()),
              unused -> new ArrayList<>())
          .add(part);
    }
    List<List<Part>> ordered = new ArrayList<>(groups.values());
    ordered.sort(Comparator.comparingInt(this::rank));
    Map<String, String> names = new HashMap<>();
    for (int i = 0; i < ordered.size(); i++) {
      String title = ordered.get(i).get(0).title();
      String name = title.isEmpty() ? "" : String.format(Locale.ROOT, "%02d-%s", i + 1, title);
      ordered.get(i).forEach(part -> names.put(part.name(), name));
    }
    return names;
  }

  private int rank(List<Part> group) {
    List<String> order = edits.order();
    for (int i = 0; i < order.size(); i++) {
      if (group.stream().anyMatch(named(order.get(i))::contains)) {
        return i;
      }
    }
    return order.contains(CardEdits.REST) ? order.indexOf(CardEdits.REST) : order.size();
  }

  private Set<String> hiddenSections() {
    Set<String> hidden = new LinkedHashSet<>();
    edits.hiddenSections().forEach(name -> named(name).forEach(part -> hidden.add(part.name())));
    return hidden;
  }

  /** The sections that are printed under a name, or else those that had it before. */
  private List<Part> named(String written) {
    List<Part> printed =
        parts.values().stream().filter(part -> same(written, part.title())).toList();
    return !printed.isEmpty()
        ? printed
        : parts.values().stream().filter(part -> part.wasCalled(written)).toList();
  }

  private Optional<String> unmatched() {
    Set<String> known = new LinkedHashSet<>();
    for (Part part : parts.values()) {
      known.add(Sections.title(part.name()));
      known.add(
          moved(new Part(part.name(), Sections.title(part.name())), CardEdits.RENAME).title());
      known.add(part.title());
    }
    Set<String> written = new LinkedHashSet<>();
    edits.moves().forEach(move -> written.add(move.from()));
    written.addAll(edits.order());
    written.remove(CardEdits.REST);
    written.addAll(edits.hiddenSections());
    List<String> misses = new ArrayList<>();
    for (String name : written) {
      if (named(name).isEmpty() && known.stream().noneMatch(title -> same(name, title))) {
        misses.add(
            Wording.quote(name)
                + Wording.closest(name, known)
                    .map(title -> " (did you mean " + Wording.quote(title) + "?)")
                    .orElse(""));
      }
    }
    return misses.isEmpty()
        ? Optional.empty()
        : Optional.of(settings.name() + ": no section is called " + Wording.list(misses, "or"));
  }

  private static boolean same(String written, String name) {
    return folded(written).equals(folded(name));
  }

  private static String folded(String name) {
    return Display.oneLine(name).strip().toLowerCase(Locale.ROOT);
  }
}
