package dev.keymapcard.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads {@code :help key-notation}. As in Neovim, what is not notation is literal characters. */
public final class KeyNotation {
  private static final char QUOTE_NEXT = 0x16;
  private static final String CHARACTER_CODE = "char-";

  /** Most keymaps start with it, in just this spelling. */
  private static final String LEADER = "<leader>";

  /** A key written in angle brackets, and the offset just after them. */
  public record Bracketed(Key key, int end) {}

  private KeyNotation() {}

  public static Keys parse(String text) {
    List<Key> keys = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      Bracketed bracketed = text.charAt(at) == '<' ? bracketed(text, at) : null;
      if (bracketed != null) {
        keys.add(bracketed.key());
        at = bracketed.end();
        continue;
      }
      if (text.charAt(at) == QUOTE_NEXT && at + 1 < text.length()) {
        at++;
      }
      int character = text.codePointAt(at);
      keys.add(Key.of(character));
      at += Character.charCount(character);
    }
    return new Keys(keys);
  }

  /** Reads the right-hand side of a mapping, where a lone {@code <Nop>} is no key at all. */
  public static Keys parseAction(String text) {
    return isNoAction(text) ? Keys.NONE : parse(text);
  }

  /** Whether the right-hand side of a mapping has no keys. */
  public static boolean isNoAction(String text) {
    return text.isEmpty() || text.equalsIgnoreCase("<Nop>");
  }

  /** The key whose opening bracket is at {@code start}, if Neovim knows it. */
  public static @Nullable Bracketed bracketed(String text, int start) {
    if (text.startsWith(LEADER, start)) {
      return new Bracketed(Key.LEADER, start + LEADER.length());
    }
    int at = start + 1;
    int lastDash = start;
    while (at < text.length() && (text.charAt(at) == '-' || isNameCharacter(text.charAt(at)))) {
      if (text.regionMatches(true, at, CHARACTER_CODE, 0, CHARACTER_CODE.length())) {
        at += CHARACTER_CODE.length();
        while (at < text.length() && isNameCharacter(text.charAt(at))) {
          at++;
        }
        break;
      }
      if (text.charAt(at++) == '-') {
        lastDash = at - 1;
        // After a dash, any one character may be the key: <C-->, <M-<>, <C->>.
        int next = at < text.length() ? text.offsetByCodePoints(at, 1) : at;
        if (text.startsWith(">", next)) {
          at = next;
        }
      }
    }
    if (!text.startsWith(">", at)) {
      return null;
    }
    int modifiers = 0;
    for (int i = start + 1; i < lastDash; i++) {
      int modifier = modifier(text.charAt(i));
      if (modifier == 0 && text.charAt(i) != '-') {
        return null;
      }
      modifiers |= modifier;
    }
    String name = text.substring(lastDash + 1, at);
    Key key = lastDash == start ? bare(name) : modified(name, modifiers);
    return key == null ? null : new Bracketed(key, at + 1);
  }

  private static @Nullable Key bare(String name) {
    if (name.equalsIgnoreCase("leader")) {
      return Key.LEADER;
    }
    return name.equalsIgnoreCase("localleader") ? Key.LOCAL_LEADER : modified(name, 0);
  }

  private static @Nullable Key modified(String name, int modifiers) {
    Key key;
    if (modifiers != 0 && name.codePointCount(0, name.length()) == 1) {
      key = Key.of(name.codePointAt(0));
    } else if (name.regionMatches(true, 0, CHARACTER_CODE, 0, CHARACTER_CODE.length())) {
      key = withCode(name.substring(CHARACTER_CODE.length()).toLowerCase(Locale.ROOT));
    } else {
      key = KeyNames.find(name);
    }
    return key == null || modifiers == 0 ? key : key.with(modifiers);
  }

  private static @Nullable Key withCode(String number) {
    int radix =
        number.startsWith("0x")
            ? 16
            : number.startsWith("0b") ? 2 : number.startsWith("0o") ? 8 : 10;
    String digits = radix == 10 ? number : number.substring(2);
    try {
      int code = Integer.parseInt(digits, number.matches("0[0-7]+") ? 8 : radix);
      return code > 0 && Character.isValidCodePoint(code) ? Key.of(code) : null;
    } catch (NumberFormatException notANumber) {
      return null;
    }
  }

  private static int modifier(char letter) {
    return switch (Character.toUpperCase(letter)) {
      case 'A', 'M' -> Key.ALT;
      case 'T' -> Key.META;
      case 'C' -> Key.CTRL;
      case 'S' -> Key.SHIFT;
      case 'D' -> Key.SUPER;
      case '2' -> Key.DOUBLE_CLICK;
      case '3' -> Key.TRIPLE_CLICK;
      case '4' -> Key.QUADRUPLE_CLICK;
      default -> 0;
    };
  }

  private static boolean isNameCharacter(char c) {
    return c == '_' || (c < 0x80 && Character.isLetterOrDigit(c));
  }
}
