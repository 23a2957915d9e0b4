package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds a keymap's row, which may hold a copy of it: in fewer modes, or in another section. */
public final class RowIndex {
  /** Where a keymap is on the card. */
  public record Place(Card.Section section, int index) {
    public Card.Row row() {
      return section.rows().get(index);
    }
  }

  private record Entry(Location location, Keys keys, String action) {
    static Entry of(Keymap keymap) {
      return new Entry(keymap.origin().location(), keymap.keys(), keymap.action().text());
    }
  }

  private record Member(Keymap keymap, Place place) {}

  private final Map<Entry, List<Member>> members = new HashMap<>();

  public RowIndex(Card card) {
    for (Card.Section section : card.sections()) {
      for (int i = 0; i < section.rows().size(); i++) {
        for (Keymap keymap : section.rows().get(i).keymaps()) {
          members
              .computeIfAbsent(Entry.of(keymap), unused -> new ArrayList<>())
              .add(new Member(keymap, new Place(section, i)));
        }
      }
    }
  }

  @SuppressWarnings(
      "ReferenceEquality") // A copy shares its origin; an entry's equal twin does not.
  public Optional<Place> placeOf(Keymap keymap) {
    for (Member member : members.getOrDefault(Entry.of(keymap), List.of())) {
      Keymap shown = member.keymap();
      if (shown.origin() == keymap.origin() && keymap.modes().containsAll(shown.modes())) {
        return Optional.of(member.place());
      }
    }
    return Optional.empty();
  }
}
