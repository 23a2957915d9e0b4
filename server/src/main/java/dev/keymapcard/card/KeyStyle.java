package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.text.Display;
import dev.keymapcard.text.LazyPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;

/** How the card prints keys. */
public enum KeyStyle {
  /** As people say them: {@code Leader f f}, {@code Ctrl-w h}. */
  SPOKEN,
  /** As declared, in Vim's notation. */
  VIM;

  private static final LazyPattern PLACEHOLDER = new LazyPattern("\\{[a-z]{3,}\\d?}");

  /** The pieces of an entry's keys; {@link #join} puts them together. */
  List<String> presses(Keymap keymap) {
    String declared = Display.printable(keymap.key());
    boolean isWord = !keymap.modes().isEmpty() && keymap.modes().iterator().next().isAbbreviation();
    if (isWord || (keymap.docOnly() && declared.startsWith(":"))) {
      return List.of(declared);
    }
    if (this == VIM) {
      return partedAtBrackets(declared.replace(" ", "<Space>"));
    }
    if (!keymap.docOnly()) {
      return spoken(keymap.keys());
    }
    // A documented key may leave room for what the user types next, as in f{char}.
    List<String> presses = new ArrayList<>();
    Matcher placeholder = PLACEHOLDER.matcher(keymap.key());
    int at = 0;
    while (placeholder.find()) {
      presses.addAll(spoken(KeyNotation.parse(keymap.key().substring(at, placeholder.start()))));
      presses.add(placeholder.group());
      at = placeholder.end();
    }
    presses.addAll(spoken(KeyNotation.parse(keymap.key().substring(at))));
    return presses;
  }

  private static List<String> partedAtBrackets(String notation) {
    List<String> pieces = new ArrayList<>();
    int start = 0;
    for (int i = 1; i < notation.length(); i++) {
      if (notation.charAt(i) == '<' || notation.charAt(i - 1) == '>') {
        pieces.add(notation.substring(start, i));
        start = i;
      }
    }
    pieces.add(notation.substring(start));
    return pieces;
  }

  String join(List<String> presses) {
    return String.join(this == VIM ? "" : " ", presses);
  }

  public String print(Keys keys) {
    return this == VIM ? Display.printable(keys.toString()) : join(spoken(keys));
  }

  private static List<String> spoken(Keys keys) {
    List<String> presses = new ArrayList<>();
    for (int i = 0; i < keys.size(); i++) {
      presses.add(Display.printable(spoken(keys.get(i))));
    }
    return presses;
  }

  private static String spoken(Key key) {
    String name =
        switch (key.base()) {
          case "CR" -> "Enter";
          case "BS" -> "Backspace";
          case "Del" -> "Delete";
          case "LeftMouse" -> "Click";
          case "RightMouse" -> "RightClick";
          case "MiddleMouse" -> "MiddleClick";
          default ->
              key.has(Key.CTRL) && key.base().length() == 1 && key.base().charAt(0) < 0x80
                  ? key.base().toLowerCase(Locale.ROOT)
                  : key.base();
        };
    if (key.modifiers() == 0) {
      return name;
    }
    String clicks =
        switch (key.modifiers() & Key.QUADRUPLE_CLICK) {
          case Key.DOUBLE_CLICK -> "Double-";
          case Key.TRIPLE_CLICK -> "Triple-";
          case Key.QUADRUPLE_CLICK -> "Quadruple-";
          default -> "";
        };
    return (key.has(Key.CTRL) ? "Ctrl-" : "")
        + (key.has(Key.ALT) ? "Alt-" : "")
        + (key.has(Key.META) ? "Meta-" : "")
        + (key.has(Key.SUPER) ? "Super-" : "")
        + (key.has(Key.SHIFT) ? "Shift-" : "")
        + clicks
        + name;
  }
}
