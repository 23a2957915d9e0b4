package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.ListMaps;
import dev.keymapcard.system.Memo;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Folds rows that differ in one key and one word: next and previous, directions, and numbers. A
 * folded row names its keys and its words in the same order.
 */
final class Folding {
  private static final Set<String> VARYING =
      Set.of(
          "next prev previous forward forwards backward backwards left down lower below bottom up"
              .concat(" upper above top right 0 1 2 3 4 5 6 7 8 9")
              .split(" ", -1));
  private static final Memo<List<Word>> WORDS = new Memo<>();
  private static final List<String> LETTERS = List.of("h", "j", "k", "l");
  private static final List<String> ARROWS = List.of("left", "down", "up", "right");

  /** A word that may vary, and its place in a label. */
  private record Word(String text, int start, int end) {}

  private enum Series {
    PAIR,
    DIRECTION,
    NUMBER
  }

  /** A row that may be folded: the word of its label that varies, and that word's place in turn. */
  private record Member(Card.Row row, Series series, int rank, Word word) {
    Keys keys() {
      return row.keymaps().get(0).keys();
    }
  }

  private Folding() {}

  static List<Card.Row> fold(List<Card.Row> rows, KeyStyle style) {
    return fold(fold(rows, style, keys -> keys.size() - 1), style, keys -> 0);
  }

  private static List<Card.Row> fold(
      List<Card.Row> rows, KeyStyle style, ToIntFunction<Keys> varying) {
    Map<List<Object>, List<Member>> families = new LinkedHashMap<>();
    for (Card.Row row : rows) {
      Keymap keymap = row.keymaps().get(0);
      List<Word> words = row.showsAction() ? List.of() : varyingWords(row.description());
      if (words.isEmpty()
          || keymap.docOnly()
          || keymap.keys().isEmpty()
          || !row.presses().equals(style.presses(keymap))) {
        continue;
      }
      int at = varying.applyAsInt(keymap.keys());
      for (Word word : words) {
        Member member = member(row, word, keymap.keys().get(at));
        if (member != null) {
          ListMaps.at(families, family(member, at)).add(member);
          break;
        }
      }
    }
    IdentityHashMap<Card.Row, Card.Row> folded = new IdentityHashMap<>();
    for (List<Member> family : families.values()) {
      if (family.size() < 2) {
        continue;
      }
      family.sort((one, other) -> Integer.compare(one.rank, other.rank));
      int at = varying.applyAsInt(family.get(0).keys());
      if (isWhole(family) && isReadable(family, at, style)) {
        Card.Row row = row(family, at, style);
        for (Member member : family) {
          folded.put(member.row, row);
        }
      }
    }
    if (folded.isEmpty()) {
      return rows;
    }
    Set<Card.Row> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<Card.Row> left = new ArrayList<>();
    for (Card.Row row : rows) {
      Card.Row fold = folded.get(row);
      if (fold == null || seen.add(fold)) {
        left.add(fold == null ? row : fold);
      }
    }
    return left;
  }

  private static List<Word> varyingWords(String label) {
    List<Word> known = WORDS.recall(label);
    if (known != null) {
      return known;
    }
    List<Word> words = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= label.length(); i++) {
      if (i == label.length() || !isInWord(label.charAt(i))) {
        String word = label.substring(start, i);
        if (VARYING.contains(word.toLowerCase(Locale.ROOT))) {
          words.add(new Word(word, start, i));
        }
        start = i + 1;
      }
    }
    return WORDS.keep(label, words);
  }

  /** A slash is, so that "next/previous" is left alone. */
  private static boolean isInWord(char c) {
    return c == '_' || c == '/' || (c < 0x80 && Character.isLetterOrDigit(c));
  }

  private static @Nullable Member member(Card.Row row, Word word, Key key) {
    String said = word.text().toLowerCase(Locale.ROOT);
    String base = key.base().toLowerCase(Locale.ROOT);
    if (Character.isDigit(said.charAt(0))) {
      return said.equals(base)
          ? new Member(row, Series.NUMBER, Integer.parseInt(said), word)
          : null;
    }
    int direction =
        switch (said) {
          case "left" -> 0;
          case "down", "lower", "below", "bottom" -> 1;
          case "up", "upper", "above", "top" -> 2;
          case "right" -> 3;
          default -> -1;
        };
    if (direction < 0) {
      return new Member(
          row, Series.PAIR, said.equals("next") || said.startsWith("f") ? 0 : 1, word);
    }
    return base.equals(LETTERS.get(direction)) || base.equals(ARROWS.get(direction))
        ? new Member(row, Series.DIRECTION, direction, word)
        : null;
  }

  /** All that the rows of one fold have in common. */
  private static List<Object> family(Member member, int at) {
    String label = member.row.description();
    Key key = member.keys().get(at);
    return List.of(
        member.series,
        label.substring(0, member.word.start()).toLowerCase(Locale.ROOT),
        label.substring(member.word.end()).toLowerCase(Locale.ROOT),
        member.row.modes(),
        member.row.mark(),
        member.keys().first(at),
        member.keys().from(at + 1),
        key.modifiers() & ~(key.base().equals("Tab") ? Key.SHIFT : 0),
        key.isNamed(),
        member.series == Series.DIRECTION && Character.isUpperCase(key.base().charAt(0)));
  }

  /** Each word once, and no gap in a run of numbers. */
  private static boolean isWhole(List<Member> family) {
    boolean numbers = family.get(0).series == Series.NUMBER;
    for (int i = 1; i < family.size(); i++) {
      int step = family.get(i).rank - family.get(i - 1).rank;
      if (step == 0
          || (numbers && step != 1)
          || family.get(i).keys().equals(family.get(0).keys())) {
        return false;
      }
    }
    return family.size() >= (numbers ? 3 : 2);
  }

  private static boolean isReadable(List<Member> family, int at, KeyStyle style) {
    Keys keys = family.get(0).keys();
    boolean inFull = style == KeyStyle.VIM || at < keys.size() - 1;
    for (Member member : family) {
      // "Shift-Tab/Tab" would read as if Shift were held for both.
      boolean dropsShift = keys.get(at).has(Key.SHIFT) && !member.keys().get(at).has(Key.SHIFT);
      if (dropsShift || member.row.keys().contains("/")) {
        return false;
      }
    }
    return (!inFull || keys.size() <= 3)
        && (style == KeyStyle.VIM || family.get(0).row.presses().size() == keys.size());
  }

  private static Card.Row row(List<Member> family, int at, KeyStyle style) {
    Member first = family.get(0);
    boolean numbers = first.series == Series.NUMBER;
    List<Member> named = numbers ? List.of(first, family.get(family.size() - 1)) : family;
    String sign = numbers ? "…" : "/";
    StringBuilder label = new StringBuilder(first.row.description().substring(0, first.word.end()));
    for (Member member : named.subList(1, named.size())) {
      String word = member.word.text();
      label.append(sign).append(first.word.start() == 0 ? word.toLowerCase(Locale.ROOT) : word);
    }
    label.append(first.row.description().substring(first.word.end()));
    List<String> presses = presses(named, at, sign, style);
    List<Keymap> keymaps = new ArrayList<>();
    for (Member member : family) {
      keymaps.addAll(member.row.keymaps());
    }
    return new Card.Row(
        style.join(presses),
        presses,
        label.toString(),
        first.row.modes(),
        first.row.mark(),
        false,
        keymaps);
  }

  /** "Ctrl-h/j/k/l" where the last press varies, and otherwise each in full: "] d / [ d". */
  private static List<String> presses(List<Member> named, int at, String sign, KeyStyle style) {
    Member first = named.get(0);
    List<String> presses = new ArrayList<>(first.row.presses());
    Key lead = first.keys().get(at);
    for (Member member : named.subList(1, named.size())) {
      if (style == KeyStyle.VIM || at < first.keys().size() - 1) {
        presses.add(sign);
        presses.addAll(member.row.presses());
      } else {
        String press = member.row.presses().get(at);
        String held = press.substring(0, press.lastIndexOf('-', press.length() - 2) + 1);
        boolean shared = member.keys().get(at).modifiers() == lead.modifiers();
        presses.set(at, presses.get(at) + sign + (shared ? press.substring(held.length()) : press));
      }
    }
    return presses;
  }
}
