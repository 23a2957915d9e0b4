package dev.keymapcard.card.sections;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.Memo;
import java.util.ArrayList;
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

  private static final Memo<String> ROWS = new Memo<>();

  final Keymap keymap;
  final Keys keys;
  final @Nullable Topic topic;

  /** The same for keymaps that may share a row; empty for one that has no row. */
  final String row;

  /** The titles that it could stand under, best first. */
  final List<Title> choices = new ArrayList<>();

  /** The narrower titles by which a section that is too large can be split, best first. */
  final List<String> details = new ArrayList<>();

  /** The titles that it suggests by itself, once {@link Choices} has found them. */
  @Nullable List<Title> ownTitles;

  private @Nullable String unfoldedRow;

  Member(Keymap keymap, Keys keys, String label) {
    this.keymap = keymap;
    this.keys = keys;
    this.topic = Clues.topic(keymap);
    String known = ROWS.recall(label);
    this.row = known != null ? known : ROWS.keep(label, gist(label));
  }

  private static String gist(String label) {
    StringBuilder gist = new StringBuilder(label.isEmpty() ? "" : ".");
    for (String word : Words.of(label)) {
      String stem = Words.stem(word);
      if (!DIRECTIONS.contains(stem) && !Character.isDigit(word.charAt(0))) {
        gist.append(stem);
      }
    }
    return gist.toString();
  }

  void offer(@Nullable Title title) {
    if (title != null) {
      choices.add(title);
      details.add(title.detail());
    }
  }

  Title title() {
    return choices.isEmpty() ? Title.OTHER : choices.get(0);
  }

  /** Whether these have so many rows, however they are folded. */
  static boolean keepRows(List<Member> members, int count) {
    Set<String> rows = new HashSet<>();
    Set<Keys> keys = new HashSet<>();
    for (Member member : members) {
      if (!member.row.isEmpty()
          && keys.add(member.keys)
          && rows.add(member.row)
          && rows.size() >= count) {
        return true;
      }
    }
    return false;
  }

  /** The rows that these have if none is folded. */
  static int mostRows(List<Member> members) {
    Set<String> rows = new HashSet<>();
    for (Member member : members) {
      if (!member.row.isEmpty()) {
        rows.add(member.unfoldedRow());
      }
    }
    return rows.size();
  }

  private String unfoldedRow() {
    if (unfoldedRow == null) {
      unfoldedRow = keys.toString().concat(row);
    }
    return unfoldedRow;
  }
}
