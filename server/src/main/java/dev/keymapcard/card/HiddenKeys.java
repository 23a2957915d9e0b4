package dev.keymapcard.card;

import dev.keymapcard.keymap.DeclaredMode;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.settings.CardEdits;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The keys that the settings hide, whether spelt in Vim's notation or as the card prints them. */
final class HiddenKeys {
  private record Rule(CardEdits.HiddenKey written, Keys keys) {}

  private final List<Rule> rules = new ArrayList<>();
  private final Leaders leaders;

  HiddenKeys(List<CardEdits.HiddenKey> hidden, Leaders leaders) {
    this.leaders = leaders;
    for (CardEdits.HiddenKey key : hidden) {
      rules.add(new Rule(key, leaders.expand(KeyNotation.parse(key.text()))));
    }
  }

  /** The keymap in the modes that are left to it; the same one if no rule touches it. */
  Keymap narrow(Keymap keymap) {
    if (rules.isEmpty() || keymap.hidden()) {
      return keymap;
    }
    Keys keys = leaders.expand(keymap.keys());
    String spoken = KeyStyle.SPOKEN.join(KeyStyle.SPOKEN.presses(keymap));
    Set<Mode> left = EnumSet.noneOf(Mode.class);
    left.addAll(keymap.modes());
    for (Rule rule : rules) {
      if (covers(rule, keys, spoken)) {
        if (rule.written().modes().isEmpty()) {
          return hide(keymap);
        }
        left.removeAll(rule.written().modes());
      }
    }
    if (left.size() == keymap.modes().size()) {
      return keymap;
    }
    // Select mode alone is what "x" leaves of a "v" that was meant as Visual.
    return Set.of(Mode.SELECT).containsAll(left)
        ? hide(keymap)
        : keymap.listed(DeclaredMode.of(Mode.shortNames(left)), keymap.listing());
  }

  static Keymap hide(Keymap keymap) {
    return keymap.listed(keymap.mode(), new Keymap.Listing(true, keymap.docOnly()));
  }

  private static boolean covers(Rule rule, Keys keys, String spoken) {
    String text = rule.written().text();
    return keys.equals(rule.keys())
        || spoken.equals(text)
        || (rule.written().isPrefix()
            && (keys.startsWith(rule.keys()) || spoken.startsWith(text + " ")));
  }
}
