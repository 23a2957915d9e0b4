package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Sections;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Makes the card from declarations. */
public final class CardBuilder {
  private CardBuilder() {}

  public static Card build(Declarations arranged, Settings settings) {
    Declarations declarations = Shown.onCard(Tailoring.apply(arranged, settings));
    KeyStyle style = KeyStyle.valueOf(settings.get(CardOption.KEYS).toUpperCase(Locale.ROOT));
    List<Card.Section> sections = new ArrayList<>();
    for (Map.Entry<String, List<Keymap>> section : declarations.bySection().entrySet()) {
      List<Card.Row> rows = rows(section.getValue(), style);
      if (!rows.isEmpty()) {
        sections.add(
            new Card.Section(
                section.getKey(), Display.oneLine(Sections.title(section.getKey())), rows));
      }
    }
    return new Card(
        Display.oneLine(settings.get(CardOption.TITLE)), leaders(declarations, style), sections);
  }

  /** Entries that differ only in their modes share a row. */
  private static List<Card.Row> rows(List<Keymap> keymaps, KeyStyle style) {
    Map<String, List<Keymap>> groups = new LinkedHashMap<>();
    for (Keymap keymap : keymaps) {
      if (!keymap.hidden()) {
        String identity =
            (keymap.guard().conditional() ? "?" : "!") + keymap.keys() + "\n" + description(keymap);
        groups.computeIfAbsent(identity, unused -> new ArrayList<>()).add(keymap);
      }
    }
    List<Card.Row> rows = new ArrayList<>();
    for (Map.Entry<String, List<Keymap>> group : groups.entrySet()) {
      // A conditional twin of a row that is certain adds nothing to it.
      List<Keymap> certain =
          group.getKey().startsWith("?")
              ? groups.getOrDefault(group.getKey().replaceFirst("\\?", "!"), List.of())
              : List.of();
      if (!certain.isEmpty() && modesOf(certain).containsAll(modesOf(group.getValue()))) {
        certain.addAll(group.getValue());
      } else {
        rows.add(row(group.getValue(), style));
      }
    }
    return rows;
  }

  private static Card.Row row(List<Keymap> group, KeyStyle style) {
    Keymap first = group.get(0);
    Set<Mode> modes = modesOf(group);
    List<String> marks =
        modes.equals(EnumSet.of(Mode.NORMAL)) ? new ArrayList<>() : Mode.shortNames(modes);
    if (first.guard().conditional()) {
      marks.add(Card.CONDITIONAL_MARK);
    }
    List<String> presses = style.presses(first);
    return new Card.Row(
        style.join(presses),
        presses,
        description(first),
        modes,
        String.join(" ", marks),
        first.desc().isBlank(),
        group);
  }

  private static Set<Mode> modesOf(List<Keymap> keymaps) {
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Keymap keymap : keymaps) {
      modes.addAll(keymap.modes());
    }
    return modes;
  }

  private static String description(Keymap keymap) {
    return keymap.desc().isBlank() ? ActionSummary.of(keymap) : Display.oneLine(keymap.desc());
  }

  private static List<Card.Term> leaders(Declarations declarations, KeyStyle style) {
    List<Card.Term> terms = new ArrayList<>();
    for (Key placeholder : List.of(Key.LEADER, Key.LOCAL_LEADER)) {
      boolean used =
          declarations.keymaps().stream()
              .anyMatch(keymap -> !keymap.hidden() && keymap.keys().contains(placeholder));
      if (used && declarations.leaders().knows(placeholder)) {
        terms.add(
            new Card.Term(
                style.print(new Keys(List.of(placeholder))),
                style.print(declarations.leaders().of(placeholder))));
      }
    }
    return terms;
  }
}
