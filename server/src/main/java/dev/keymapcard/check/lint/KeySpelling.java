package dev.keymapcard.check.lint;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNames;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.text.LazyPattern;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** Finds keys that Neovim will not read as they were meant, and how to spell them. */
public final class KeySpelling {
  private static final LazyPattern NAME =
      new LazyPattern(
          "<((?:[A-Za-z]\\w{0,12}[-+]){0,4})([A-Za-z]\\w{0,30}(?: \\w{1,8})?|(?<=[-+])[^>]?)(>)?");
  private static final LazyPattern NESTED = new LazyPattern("(?i)(<(?:[CSAMD]-)+)<(\\w{1,30})>>");
  private static final Map<String, String> MODIFIERS =
      Map.ofEntries(
          Map.entry("ctrl", "C"),
          Map.entry("control", "C"),
          Map.entry("ctl", "C"),
          Map.entry("alt", "A"),
          Map.entry("opt", "A"),
          Map.entry("option", "A"),
          Map.entry("meta", "M"),
          Map.entry("shift", "S"),
          Map.entry("super", "D"),
          Map.entry("cmd", "D"),
          Map.entry("command", "D"));
  private static final Map<String, String> NICKNAMES =
      Map.ofEntries(
          Map.entry("gt", ">"),
          Map.entry("spc", "Space"),
          Map.entry("spacebar", "Space"),
          Map.entry("ret", "CR"),
          Map.entry("pgup", "PageUp"),
          Map.entry("pgdn", "PageDown"),
          Map.entry("pgdown", "PageDown"),
          Map.entry("backslash", "Bslash"),
          Map.entry("pipe", "Bar"),
          Map.entry("comma", ","),
          Map.entry("slash", "/"),
          Map.entry("minus", "-"),
          Map.entry("plus", "+"),
          Map.entry("dot", "."),
          Map.entry("period", "."));

  /** What is wrong with a field, and its whole text put right if that is clear. */
  public record Fault(Field field, String explanation, @Nullable String corrected) {}

  private KeySpelling() {}

  public static Optional<Fault> faultOfKey(String key) {
    return misspelt(key, Field.KEY);
  }

  public static Optional<Fault> faultOf(Keymap keymap) {
    Optional<Fault> fault = faultIn(keymap, Field.KEY, keymap.key());
    if (keymap.docOnly()) {
      return fault.isPresent() && fault.get().corrected() != null ? fault : Optional.empty();
    }
    if (fault.isPresent() || keymap.action().lua() || !keymap.knows(Field.ACTION)) {
      return fault;
    }
    return faultIn(keymap, Field.ACTION, keymap.action().text());
  }

  private static Optional<Fault> faultIn(Keymap keymap, Field field, String text) {
    Optional<Fault> fault = lostBackslash(keymap, field);
    return fault.isPresent() ? fault : misspelt(text, field);
  }

  /** In a Nix string a backslash before most characters just vanishes. */
  private static Optional<Fault> lostBackslash(Keymap keymap, Field field) {
    Span literal = keymap.origin().literals().get(field);
    String source = literal == null ? "" : literal.text();
    if (literal == null
        || source.indexOf('\\') < 0
        || !source.startsWith("\"")
        || !literal.source().name().endsWith(".nix")) {
      return Optional.empty();
    }
    StringBuilder meant = new StringBuilder();
    String lost = null;
    for (int i = 1; i < source.length() - 1; i += source.charAt(i) == '\\' ? 2 : 1) {
      char c = source.charAt(i);
      char next = source.charAt(i + 1);
      if (c != '\\') {
        meant.append(c);
        continue;
      }
      int control = "nrt".indexOf(next);
      boolean matters =
          (next == '>' && source.charAt(i - 1) == '-')
              || (control < 0 && Character.isLetterOrDigit(next))
              || (lost != null && "+()<>.".indexOf(next) >= 0 && source.charAt(i - 1) != '>');
      lost = matters && lost == null ? "\\" + next : lost;
      meant.append(matters ? "\\" : "").append(control < 0 ? next : "\n\r\t".charAt(control));
    }
    return lost == null
        ? Optional.empty()
        : Optional.of(
            new Fault(
                field,
                "Nix drops the backslash of " + lost + " in " + Wording.excerpt(source),
                meant.toString()));
  }

  private static Optional<Fault> misspelt(String text, Field field) {
    for (int at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) {
      KeyNotation.Bracketed known = KeyNotation.bracketed(text, at);
      if (known != null) {
        at = known.end() - 1;
        continue;
      }
      Matcher nested = NESTED.matcher(text).region(at, text.length());
      if (nested.lookingAt()) {
        return Optional.of(unnested(text, nested, field));
      }
      Matcher name = NAME.matcher(text).region(at, text.length());
      Optional<Fault> fault =
          !name.lookingAt()
              ? Optional.empty()
              : name.group(3) != null
                  ? unknownName(text, name, field)
                  : unclosed(text, name, field);
      if (fault.isPresent()) {
        return fault;
      }
    }
    return Optional.empty();
  }

  /** A name keeps its brackets when it is spliced into a chord, as in {@code <A-<Space>>}. */
  private static Fault unnested(String text, Matcher nested, Field field) {
    String meant = nested.group(1) + nested.group(2) + ">";
    return new Fault(
        field,
        nested.group() + " is not a key, because brackets do not nest",
        KeyNotation.bracketed(meant, 0) == null
            ? null
            : text.substring(0, nested.start()) + meant + text.substring(nested.end()));
  }

  private static Optional<Fault> unknownName(String text, Matcher name, Field field) {
    StringBuilder modifiers = new StringBuilder();
    for (String word : name.group(1).split("[-+]", 0)) {
      modifiers.append(
          word.isEmpty() ? "" : MODIFIERS.getOrDefault(word.toLowerCase(Locale.ROOT), word) + "-");
    }
    boolean chord =
        !modifiers.isEmpty() && KeyNotation.bracketed("<" + modifiers + "x>", 0) != null;
    // An action may hold any text, such as <cword> or an HTML tag; only a chord is surely meant as
    // a key.
    if (field == Field.ACTION && (!chord || name.group(1).matches("[qfl]-"))) {
      return Optional.empty();
    }
    String base = name.group(2).replace(" ", "");
    String meantBase =
        base.length() <= 1 || KeyNotation.bracketed("<" + base + ">", 0) != null
            ? base
            : NICKNAMES.getOrDefault(
                base.toLowerCase(Locale.ROOT),
                Wording.closest(base, KeyNames.common())
                    .filter(guess -> base.length() > 3)
                    .orElse(""));
    String meant =
        modifiers.isEmpty() && meantBase.length() == 1
            ? meantBase
            : "<" + modifiers + meantBase + ">";
    boolean sound = meant.length() == 1 || KeyNotation.bracketed(meant, 0) != null;
    return Optional.of(
        new Fault(
            field,
            name.group()
                + " is not a key, so Neovim takes it as "
                + name.group().length()
                + " characters",
            sound ? text.substring(0, name.start()) + meant + text.substring(name.end()) : null));
  }

  /**
   * Closes the bracket at the first place where that makes a key: {@code <C-h}, {@code <leaderw}.
   */
  private static Optional<Fault> unclosed(String text, Matcher name, Field field) {
    boolean chord = !name.group(1).isEmpty();
    if (field == Field.ACTION && !name.group(1).matches("(?i)([CSAMD]-)+")) {
      return Optional.empty();
    }
    for (int end = name.end();
        end >= name.start() + 4 || (end == name.end() && end == name.start() + 3);
        end--) {
      String closed = text.substring(name.start(), end) + ">";
      // "<lt" and "<Up" are as likely the shift operator and a motion.
      if (KeyNotation.bracketed(closed, 0) != null
          && (chord || closed.length() > 4 || closed.equalsIgnoreCase("<CR>"))) {
        return Optional.of(
            new Fault(
                field,
                text.substring(name.start(), end)
                    + " is never closed, so Neovim takes it as plain characters",
                text.substring(0, end) + ">" + text.substring(end)));
      }
    }
    return Optional.empty();
  }
}
