package dev.keymapcard.edit;

import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A stretch of source that may spell keys: the inside of a string, or a bare word. It is found by
 * its look alone, in any language, so an edit of it means nothing until it has been evaluated.
 *
 * @param quote the quote that needs a backslash inside it, or "" where nothing is escaped
 */
public record KeyText(Span span, String quote, List<Press> presses) {
  private static final Pattern STRING =
      Pattern.compile(
          "(?=([\"'])((?:\\\\.|(?!\\1)[^\\\\\\n]){1,80}+)\\1|\\[\\[([^\\n]{1,80}?)]](?!]))");
  private static final Pattern ESCAPED =
      Pattern.compile("\\\\[\\\\\"'$]|<(?:[CMASDcmasd]-)+\\\\[\\\\\"']>");
  private static final Pattern INTERPOLATION = Pattern.compile("\\$\\{[^}]*}");

  /** One key as it is written, and what it stands for once the leaders are expanded. */
  public record Press(String written, Key key, Keys keys) {}

  /** The strings within a span; an interpolation parts one in two. */
  public static List<KeyText> within(Span span, Leaders leaders) {
    List<KeyText> found = new ArrayList<>();
    SourceText source = span.source();
    Matcher string = STRING.matcher(source.content()).region(span.start(), span.end());
    while (string.find()) {
      String quote = Objects.requireNonNullElse(string.group(1), "");
      int inside = quote.isEmpty() ? 3 : 2;
      int start = string.start(inside);
      Matcher gap = INTERPOLATION.matcher(source.content()).region(start, string.end(inside));
      while (gap.find()) {
        found.add(of(source.span(start, gap.start()), quote, leaders));
        start = gap.end();
      }
      found.add(of(source.span(start, string.end(inside)), quote, leaders));
    }
    found.removeIf(text -> text.presses.isEmpty());
    return found;
  }

  static KeyText of(Span span, String quote, Leaders leaders) {
    return new KeyText(span, quote, pressesOf(span.text(), quote, leaders));
  }

  static List<Press> pressesOf(String text, String quote, Leaders leaders) {
    List<Press> presses = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      KeyNotation.Bracketed named = text.charAt(at) == '<' ? KeyNotation.bracketed(text, at) : null;
      int end = named == null ? text.offsetByCodePoints(at, 1) : named.end();
      Key key = named == null ? Key.of(text.codePointAt(at)) : named.key();
      Matcher escaped = ESCAPED.matcher(text).region(at, text.length());
      if (!quote.isEmpty() && escaped.lookingAt()) {
        end = escaped.end();
        key = KeyNotation.parse(escaped.group().replaceFirst("\\\\", "")).get(0);
      }
      presses.add(new Press(text.substring(at, end), key, leaders.expand(new Keys(List.of(key)))));
      at = end;
    }
    return presses;
  }

  public Keys keys() {
    return new Keys(presses.stream().flatMap(press -> press.keys().list().stream()).toList());
  }

  /** The text up to and with the key at an offset. */
  public KeyText through(int offset) {
    int end = span.start();
    int count = 0;
    while (count < presses.size() && end <= offset) {
      end += presses.get(count++).written().length();
    }
    return new KeyText(span.source().span(span.start(), end), quote, presses.subList(0, count));
  }

  /** How many of some keys come before this text's, if it spells a part of them; else -1. */
  public int placeIn(Keys whole) {
    return whole.startsWith(keys()) && presses.get(0).key().isLeader()
        ? 0
        : Collections.lastIndexOfSubList(whole.list(), keys().list());
  }

  /**
   * Rewrites the text, which stands {@code place} keys into a keymap's, for a new prefix. There is
   * no such edit if the keys before it, which a helper supplies, would have to change.
   */
  Optional<Edit> moved(int place, Keys from, List<Press> to) {
    List<Press> wanted = new ArrayList<>(to);
    int supplied = 0;
    while (supplied < place && !wanted.isEmpty()) {
      Keys next = wanted.remove(0).keys();
      if (supplied > from.size() || !from.from(supplied).startsWith(next)) {
        return Optional.empty();
      }
      supplied += next.size();
    }
    if (supplied != place || place + keys().size() < from.size()) {
      return Optional.empty();
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < wanted.size(); i++) {
      boolean stays = i < presses.size() && presses.get(i).keys().equals(wanted.get(i).keys());
      text.append(stays ? presses.get(i).written() : spell(wanted.get(i)));
    }
    int passed = place;
    for (Press press : presses) {
      text.append(passed >= from.size() ? press.written() : "");
      passed += press.keys().size();
    }
    return Optional.of(new Edit(span, text.toString()));
  }

  /** A named key is spelled as the file first spells it. */
  String spell(Press press) {
    String written = press.written().equals(" ") ? "<Space>" : press.written();
    if (press.key().isLeader() || (press.key().isNamed() && press.key().modifiers() == 0)) {
      Pattern name = Pattern.compile(Pattern.quote(written), Pattern.CASE_INSENSITIVE);
      for (String around : List.of(span.text(), span.source().content())) {
        Matcher earlier = name.matcher(around);
        if (earlier.find()) {
          return earlier.group();
        }
      }
    }
    return quote.isEmpty() ? written : written.replace("\\", "\\\\").replace(quote, "\\" + quote);
  }
}
