package dev.keymapcard.keys;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One key press: a character or a named key, with modifiers. */
public final class Key {
  public static final int ALT = 1;
  public static final int META = 2;
  public static final int CTRL = 4;
  public static final int SHIFT = 8;
  public static final int DOUBLE_CLICK = 16;
  public static final int TRIPLE_CLICK = 32;
  public static final int QUADRUPLE_CLICK = DOUBLE_CLICK | TRIPLE_CLICK;
  public static final int SUPER = 64;

  public static final Key LEADER = new Key(0, "Leader");
  public static final Key LOCAL_LEADER = new Key(0, "LocalLeader");

  private static final @Nullable Key[] ASCII = new Key[128];

  private final int modifiers;
  private final String base;
  private final String notation;
  private final boolean isLeader;

  /** The base is one printable character, or a name as {@link KeyNames} spells it. */
  Key(int modifiers, String base) {
    this.modifiers = modifiers;
    this.base = base;
    this.notation = spell();
    this.isLeader = notation.equals("<Leader>") || notation.equals("<LocalLeader>");
  }

  /** The key that types a character. */
  public static Key of(int character) {
    if (character >= ASCII.length) {
      return typing(character);
    }
    Key known = ASCII[character];
    if (known == null) {
      known = typing(character);
      ASCII[character] = known;
    }
    return known;
  }

  private static Key typing(int character) {
    return switch (character) {
      case 0 -> new Key(0, "Nul");
      case '\t' -> new Key(0, "Tab");
      case '\n' -> new Key(0, "NL");
      case '\r' -> new Key(0, "CR");
      case 0x1B -> new Key(0, "Esc");
      case ' ' -> new Key(0, "Space");
      default ->
          character < ' '
              ? new Key(CTRL, Character.toString(character + '@'))
              : new Key(0, Character.toString(character));
    };
  }

  /** Adds modifiers as Neovim does: Shift makes a letter a capital, and Ctrl ignores its case. */
  public Key with(int added) {
    int all = modifiers | added;
    char first = base.charAt(0);
    boolean letter = base.length() == 1 && first < 0x80 && Character.isLetter(first);
    if (!letter || (all & (CTRL | SHIFT)) == 0) {
      return new Key(all, base);
    }
    return new Key((all & CTRL) == 0 ? all & ~SHIFT : all, base.toUpperCase(Locale.ROOT));
  }

  public String base() {
    return base;
  }

  public int modifiers() {
    return modifiers;
  }

  public boolean has(int modifier) {
    return (modifiers & modifier) != 0;
  }

  public boolean isNamed() {
    return base.length() > Character.charCount(base.codePointAt(0));
  }

  public boolean isLeader() {
    return isLeader;
  }

  /** Whether the key inserts a character when no mapping takes it. */
  public boolean isPrintable() {
    return modifiers == 0 && (!isNamed() || base.equals("Space"));
  }

  public boolean is(String canonicalNotation) {
    return notation.equals(canonicalNotation);
  }

  private String spell() {
    String name = base.equals("<") ? "lt" : base;
    if (modifiers == 0 && !isNamed() && !base.equals("<")) {
      return base;
    }
    StringBuilder text = new StringBuilder("<");
    text.append(has(CTRL) ? "C-" : "").append(has(ALT) ? "M-" : "").append(has(META) ? "T-" : "");
    text.append(has(SUPER) ? "D-" : "").append(has(SHIFT) ? "S-" : "");
    if (has(QUADRUPLE_CLICK)) {
      text.append((modifiers & QUADRUPLE_CLICK) / DOUBLE_CLICK + 1).append('-');
    }
    boolean lowered = has(CTRL) && base.length() == 1 && base.charAt(0) < 0x80;
    return text.append(lowered ? name.toLowerCase(Locale.ROOT) : name).append('>').toString();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Key key && notation.equals(key.notation);
  }

  @Override
  public int hashCode() {
    return notation.hashCode();
  }

  /** The one canonical spelling. */
  @Override
  public String toString() {
    return notation;
  }
}
