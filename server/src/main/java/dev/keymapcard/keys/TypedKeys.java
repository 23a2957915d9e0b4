package dev.keymapcard.keys;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keys as a person types them at a prompt: {@code <leader>f}, {@code Leader f}, {@code space f} or
 * {@code ctrl+h}.
 *
 * @param keys the whole presses, with the leaders expanded
 * @param held the modifiers of a last, unfinished chord such as {@code <C-}, or 0
 */
public record TypedKeys(Keys keys, int held) {
  private static final Map<String, Integer> MODIFIERS =
      Map.ofEntries(
          Map.entry("c", Key.CTRL),
          Map.entry("ctrl", Key.CTRL),
          Map.entry("control", Key.CTRL),
          Map.entry("a", Key.ALT),
          Map.entry("m", Key.ALT),
          Map.entry("alt", Key.ALT),
          Map.entry("meta", Key.ALT),
          Map.entry("option", Key.ALT),
          Map.entry("s", Key.SHIFT),
          Map.entry("shift", Key.SHIFT),
          Map.entry("d", Key.SUPER),
          Map.entry("cmd", Key.SUPER),
          Map.entry("super", Key.SUPER));
  private static final Map<String, String> SYNONYMS =
      Map.of(
          "spc",
          "Space",
          "␣",
          "Space",
          "ret",
          "CR",
          "pgup",
          "PageUp",
          "pgdn",
          "PageDown",
          "←",
          "Left",
          "→",
          "Right",
          "↑",
          "Up",
          "↓",
          "Down");
  private static final Pattern MODIFIER = Pattern.compile("([A-Za-z]+)[-+]");
  private static final Pattern OPEN_CHORD = Pattern.compile("<((?:[CAMSDcamsd]-)+)([^<>]*)$");

  /** Never fails: a word that names no key is its characters. Spaces only part the words. */
  public static TypedKeys parse(String text, Leaders leaders) {
    if (text.equals(" ")) {
      return new TypedKeys(Keys.literal(text), 0);
    }
    List<Key> keys = new ArrayList<>();
    int held = 0;
    for (String word :
        text.strip().replaceAll("(?i)\\blocal leader", "localleader").split("\\s+", -1)) {
      held = read(word, held, keys);
    }
    return new TypedKeys(leaders.expand(new Keys(keys)), held);
  }

  /** Whether some expanded keys start with these, and go on with the unfinished chord. */
  public boolean begins(Keys whole) {
    return whole.startsWith(keys)
        && (held == 0
            || (whole.size() > keys.size() && (whole.get(keys.size()).modifiers() & held) == held));
  }

  /** Adds a word's keys, and returns the modifiers that still wait for theirs. */
  private static int read(String word, int before, List<Key> keys) {
    Matcher open = OPEN_CHORD.matcher(word);
    if (open.find()) {
      int held = read(word.substring(0, open.start()), before, keys);
      return read(open.group(1) + open.group(2), held, keys);
    }
    int held = before;
    String rest = word;
    for (Matcher chord = MODIFIER.matcher(rest);
        chord.lookingAt() && modifier(chord.group(1)) != 0;
        chord = MODIFIER.matcher(rest)) {
      held |= modifier(chord.group(1));
      rest = rest.substring(chord.end());
    }
    if (rest.length() > 1 && modifier(rest) != 0) {
      return held | modifier(rest);
    }
    if (rest.isEmpty()) {
      return held;
    }
    Key named = named(rest);
    List<Key> pressed = named == null ? KeyNotation.parse(rest).list() : List.of(named);
    keys.add(held == 0 || pressed.get(0).isLeader() ? pressed.get(0) : pressed.get(0).with(held));
    keys.addAll(pressed.subList(1, pressed.size()));
    return 0;
  }

  private static int modifier(String name) {
    return MODIFIERS.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
  }

  /**
   * Short names that are as likely two presses, such as {@code cr} or {@code f1}, need capitals.
   */
  private static @Nullable Key named(String word) {
    String name = SYNONYMS.getOrDefault(word.toLowerCase(Locale.ROOT), word);
    if (name.length() < 3 && !name.matches("CR|BS|[Uu]p|F\\d")) {
      return null;
    }
    Keys keys = KeyNotation.parse("<" + name + ">");
    return keys.size() == 1 ? keys.get(0) : null;
  }
}
