package dev.keymapcard.card.sections;

import dev.keymapcard.keys.Keys;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/** Splits a section that is too long to find anything in. */
final class Splitter {
  private static final int MAX_ROWS = 40;
  private static final int MIN_PIECE = 4;

  private Splitter() {}

  /** The section under its own heading, then the pieces that had to leave it, largest first. */
  static Map<String, List<Member>> split(String heading, Part part) {
    Map<String, List<Member>> pieces = new LinkedHashMap<>();
    List<Member> rest = new ArrayList<>(part.members);
    pieces.put(heading, rest);
    String whole = part.title.topic() == null ? part.title.text() : part.title.id();
    List<Function<Member, String>> ways =
        List.of(
            member -> detail(member, part.title),
            member ->
                member.topic == null || member.topic.equals(part.title.topic())
                    ? ""
                    : member.topic.title(),
            Splitter::prefix);
    for (Function<Member, String> way : ways) {
      int rows = Member.mostRows(rest);
      if (rows <= MAX_ROWS) {
        break;
      }
      Set<Member> gone = new HashSet<>();
      for (Map.Entry<String, List<Member>> piece : largestFirst(rest, way)) {
        int size = Member.mostRows(piece.getValue());
        if (rows > MAX_ROWS
            && size <= MAX_ROWS
            && rows - size >= MIN_PIECE
            && Member.fewestRows(piece.getValue()) >= MIN_PIECE) {
          String name =
              piece.getKey().startsWith(whole) ? piece.getKey() : whole + ": " + piece.getKey();
          pieces.computeIfAbsent(name, unused -> new ArrayList<>()).addAll(piece.getValue());
          gone.addAll(piece.getValue());
          rows -= size;
        }
      }
      rest.removeAll(gone);
    }
    return pieces;
  }

  private static List<Map.Entry<String, List<Member>>> largestFirst(
      List<Member> members, Function<Member, String> way) {
    Map<String, List<Member>> pieces = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Member member : members) {
      pieces.computeIfAbsent(way.apply(member), unused -> new ArrayList<>()).add(member);
    }
    pieces.remove("");
    List<Map.Entry<String, List<Member>>> sorted = new ArrayList<>(pieces.entrySet());
    sorted.sort(Comparator.comparingInt(piece -> -piece.getValue().size()));
    return sorted;
  }

  private static String detail(Member member, Title title) {
    for (String detail : member.details) {
      if (!detail.equals(title.text()) && !detail.equals(title.id())) {
        return detail;
      }
    }
    return "";
  }

  private static String prefix(Member member) {
    Keys keys = member.keymap.keys();
    return keys.startsWithLeader() ? "" : keys.size() == 1 ? "single keys" : "without the leader";
  }
}
