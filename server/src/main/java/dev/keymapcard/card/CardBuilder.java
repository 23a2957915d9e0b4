package dev.keymapcard.card;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Makes the card from declarations. */
public final class CardBuilder {
  private CardBuilder() {}

  public static Card build(Declarations arranged, Settings settings) {
    Declarations declarations = Shown.onCard(Tailoring.apply(arranged, settings));
    KeyStyle style = KeyStyle.valueOf(settings.get(CardOption.KEYS).toUpperCase(Locale.ROOT));
    List<Card.Section> sections = new ArrayList<>();
    RowMaker maker = new RowMaker(declarations, style);
    for (Map.Entry<String, List<Keymap>> entry : declarations.bySection().entrySet()) {
      Card.Section section = maker.section(entry.getKey(), entry.getValue());
      if (!section.rows().isEmpty()) {
        sections.add(section);
      }
    }
    return new Card(
        Display.oneLine(settings.get(CardOption.TITLE)), leaders(declarations, style), sections);
  }

  private static List<Card.Term> leaders(Declarations declarations, KeyStyle style) {
    List<Card.Term> terms = new ArrayList<>();
    for (Key placeholder : List.of(Key.LEADER, Key.LOCAL_LEADER)) {
      if (isUsed(placeholder, declarations) && declarations.leaders().knows(placeholder)) {
        terms.add(
            new Card.Term(
                style.print(new Keys(List.of(placeholder))),
                style.print(declarations.leaders().of(placeholder))));
      }
    }
    return terms;
  }

  private static boolean isUsed(Key key, Declarations declarations) {
    for (Keymap keymap : declarations.keymaps()) {
      if (!keymap.hidden() && keymap.keys().contains(key)) {
        return true;
      }
    }
    return false;
  }
}
