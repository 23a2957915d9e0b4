package dev.keymapcard.card.sections;

import dev.keymapcard.keys.Keys;
import dev.keymapcard.system.ListMaps;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Splits a section that is too long to find anything in. */
final class Splitter {
  private static final int MAX_ROWS = 40;
  private static final int MIN_PIECE = 4;

  /** What a section can be split by, best first. */
  private enum Way {
    DETAIL,
    TOPIC,
    PREFIX
  }

  /** The members that could leave under one name. Larger pieces sort first. */
  private record Piece(String name, List<Member> members) implements Comparable<Piece> {
    @Override
    public int compareTo(Piece other) {
      return Integer.compare(other.members.size(), members.size());
    }
  }

  private Splitter() {}

  /** The section under its own heading, then the pieces that had to leave it, largest first. */
  static Map<String, List<Member>> split(String heading, Part part) {
    Map<String, List<Member>> pieces = new LinkedHashMap<>();
    List<Member> rest = new ArrayList<>(part.members);
    pieces.put(heading, rest);
    String whole = part.title.topic() == null ? part.title.text() : part.title.id();
    for (Way way : Way.values()) {
      int rows = rest.size() <= MAX_ROWS ? rest.size() : Member.mostRows(rest);
      if (rows <= MAX_ROWS) {
        break;
      }
      Set<Member> gone = new HashSet<>();
      for (Piece piece : largestFirst(rest, way, part.title)) {
        int size = Member.mostRows(piece.members);
        if (rows > MAX_ROWS
            && size <= MAX_ROWS
            && rows - size >= MIN_PIECE
            && Member.keepRows(piece.members, MIN_PIECE)) {
          String name = piece.name.startsWith(whole) ? piece.name : whole + ": " + piece.name;
          ListMaps.at(pieces, name).addAll(piece.members);
          gone.addAll(piece.members);
          rows -= size;
        }
      }
      rest.removeAll(gone);
    }
    return pieces;
  }

  private static List<Piece> largestFirst(List<Member> members, Way way, Title title) {
    Map<String, List<Member>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Map<String, List<Member>> bySpelling = new HashMap<>();
    for (Member member : members) {
      String name = nameOf(member, way, title);
      List<Member> piece = bySpelling.get(name);
      if (piece == null) {
        piece = ListMaps.at(byName, name);
        bySpelling.put(name, piece);
      }
      piece.add(member);
    }
    byName.remove("");
    List<Piece> pieces = new ArrayList<>();
    for (Map.Entry<String, List<Member>> piece : byName.entrySet()) {
      pieces.add(new Piece(piece.getKey(), piece.getValue()));
    }
    Collections.sort(pieces);
    return pieces;
  }

  private static String nameOf(Member member, Way way, Title title) {
    return switch (way) {
      case DETAIL -> detail(member, title);
      case TOPIC ->
          member.topic == null || member.topic.equals(title.topic()) ? "" : member.topic.title();
      case PREFIX -> prefix(member);
    };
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
