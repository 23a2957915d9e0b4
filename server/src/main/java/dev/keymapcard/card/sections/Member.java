package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A keymap on its way to a section. */
final class Member {
  /** Rows that differ only in these words may be folded into one. */
  private static final Set<String> DIRECTIONS =
      Words.stems(
          "next prev previous left right up down above below upper lower top bottom forward backward"
              + " first last increase decrease open close to the");

  final Keymap keymap;
  final Keys keys;
  final @Nullable Topic topic;

  /** The same for keymaps that may share a row; empty for one that has no row. */
  final String row;

  /** The titles that it could stand under, best first. */
  final Deque<Title> choices = new ArrayDeque<>();

  /** The narrower titles by which a section that is too large can be split, best first. */
  final List<String> details = new ArrayList<>();

  Member(Keymap keymap, Keys keys, String label) {
    this.keymap = keymap;
    this.keys = keys;
    this.topic = Clues.topic(keymap);
    StringBuilder gist = new StringBuilder(label.isEmpty() ? "" : ".");
    for (String word : Words.of(label)) {
      if (!DIRECTIONS.contains(Words.stem(word)) && !Character.isDigit(word.charAt(0))) {
        gist.append(Words.stem(word));
      }
    }
    this.row = gist.toString();
  }

  void offer(@Nullable Title title) {
    if (title != null) {
      choices.add(title);
      details.add(title.detail());
    }
  }

  Title title() {
    return choices.isEmpty() ? Title.OTHER : choices.getFirst();
  }

  /** The fewest rows that folding can leave of these. */
  static int fewestRows(List<Member> members) {
    Set<String> rows = new HashSet<>();
    Set<Keys> keys = new HashSet<>();
    for (Member member : members) {
      if (!member.row.isEmpty() && keys.add(member.keys)) {
        rows.add(member.row);
      }
    }
    return rows.size();
  }

  /** The rows that these have if none is folded. */
  static int mostRows(List<Member> members) {
    Set<String> rows = new HashSet<>();
    for (Member member : members) {
      if (!member.row.isEmpty()) {
        rows.add(member.keys + member.row);
      }
    }
    return rows.size();
  }
}
