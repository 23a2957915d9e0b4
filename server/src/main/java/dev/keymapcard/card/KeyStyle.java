package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.text.Display;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the card prints keys. */
public enum KeyStyle {
  /** As people say them: {@code Leader f f}, {@code Ctrl-w h}. */
  SPOKEN,
  /** As declared, in Vim's notation. */
  VIM;

  private static final Pattern PLACEHOLDER = Pattern.compile("\\{[a-z]{3,}\\d?}");

  /** The pieces of an entry's keys; {@link #join} puts them together. */
  List<String> presses(Keymap keymap) {
    String declared = Display.printable(keymap.key());
    boolean isWord = !keymap.modes().isEmpty() && keymap.modes().iterator().next().isAbbreviation();
    if (isWord || (keymap.docOnly() && declared.startsWith(":"))) {
      return List.of(declared);
    }
    if (this == VIM) {
      return List.of(declared.replace(" ", "<Space>").split("(?<=>)|(?=<)", 0));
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

  String join(List<String> presses) {
    return String.join(this == VIM ? "" : " ", presses);
  }

  public String print(Keys keys) {
    return this == VIM ? Display.printable(keys.toString()) : join(spoken(keys));
  }

  private static List<String> spoken(Keys keys) {
    List<String> presses = new ArrayList<>();
    for (Key key : keys.list()) {
      presses.add(Display.printable(spoken(key)));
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
