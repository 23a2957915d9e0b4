package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Makes the card from declarations. */
public final class CardBuilder {
  private CardBuilder() {}

  public static Card build(Declarations arranged, Settings settings) {
    Declarations declarations = Shown.onCard(Tailoring.apply(arranged, settings));
    KeyStyle style = KeyStyle.valueOf(settings.get(CardOption.KEYS).toUpperCase(Locale.ROOT));
    List<Card.Section> sections = new ArrayList<>();
    RowMaker maker = new RowMaker(declarations, style);
    declarations.bySection().forEach((name, keymaps) -> sections.add(maker.section(name, keymaps)));
    sections.removeIf(section -> section.rows().isEmpty());
    return new Card(
        Display.oneLine(settings.get(CardOption.TITLE)), leaders(declarations, style), sections);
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
