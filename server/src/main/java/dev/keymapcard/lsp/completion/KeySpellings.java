package dev.keymapcard.lsp.completion;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keys.KeyNames;
import dev.keymapcard.keys.KeyNotation;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The key names that go on from a half-typed one, such as {@code <lea} or {@code <C-S}. */
final class KeySpellings {
  private static final List<String> MODIFIERS = List.of("C-", "M-", "S-", "D-");

  /** Names that stand for no key on the keyboard, so that no modifier can be held with them. */
  private static final Set<String> NOT_PRESSED =
      Set.of("Leader", "LocalLeader", "Cmd", "Plug", "Nop");

  private static final Set<String> ONLY_IN_ACTIONS = Set.of("Cmd", "Nop");

  private KeySpellings() {}

  /**
   * Each starts with just what was typed, since some editors drop an item that differs in case.
   *
   * @param before the string's text before the opening bracket
   */
  static List<String> after(String before, String modifiers, String start, Field field) {
    String held = modifiers.toUpperCase(Locale.ROOT).replace("A-", "M-");
    if (!held.isEmpty() && KeyNotation.bracketed("<" + held + "x>", 0) == null) {
      return List.of();
    }
    Stream<String> names =
        KeyNames.common().stream()
            .filter(name -> held.isEmpty() || !NOT_PRESSED.contains(name))
            .filter(name -> field == Field.ACTION || !ONLY_IN_ACTIONS.contains(name))
            .filter(name -> before.isEmpty() || !name.equals("Nop"))
            .map(name -> name + ">");
    return Stream.concat(names, MODIFIERS.stream().filter(modifier -> !held.contains(modifier)))
        .filter(name -> name.regionMatches(true, 0, start, 0, start.length()))
        .map(name -> "<" + modifiers + start + inCaseOf(start, name.substring(start.length())))
        .toList();
  }

  private static String inCaseOf(String start, String rest) {
    return start.matches("[a-z]+")
        ? rest.toLowerCase(Locale.ROOT)
        : start.matches("[A-Z]{2,}") ? rest.toUpperCase(Locale.ROOT) : rest;
  }
}
