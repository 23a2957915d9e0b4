package dev.keymapcard.card.sections;

import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A section in the making. Parts sort into the order of the card. */
final class Part implements Comparable<Part> {
  final Title title;
  final List<Member> members = new ArrayList<>();

  /** The titles of the smaller parts that it has taken in. */
  private final List<Title> guests = new ArrayList<>();

  Part(Title title) {
    this.title = title;
  }

  void takeIn(Part guest) {
    members.addAll(guest.members);
    guests.add(guest.title);
  }

  boolean hasRows() {
    return Member.keepRows(members, 1);
  }

  @Override
  public int compareTo(Part other) {
    int order = Integer.compare(title.rank(), other.title.rank());
    return order != 0 ? order : title.id().compareTo(other.title.id());
  }

  int guestCount() {
    return guests.size();
  }

  /** A title that the user has made of two words is kept; otherwise the guests are named too. */
  String heading(Set<String> ids) {
    for (Member member : members) {
      Title own = member.title();
      if (own.id().equals(title.id())
          && own.topic() != null
          && !own.text().equals(own.id())
          && !own.overlaps(ids)) {
        return own.text();
      }
    }
    String text = title.topic() == null ? title.text() : title.id();
    if (guests.isEmpty() || title.id().isEmpty()) {
      return text;
    }
    List<String> names = new ArrayList<>(List.of(text.replace(" and ", ", ")));
    for (Title guest : guests) {
      names.addAll(List.of(guest.inSentence().split(" and ", -1)));
    }
    return Wording.list(names, "and");
  }
}
