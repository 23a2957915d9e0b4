package dev.keymapcard.card;

import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.system.ListMaps;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;

/** Finds a keymap's row, which may hold a copy of it: in fewer modes, or in another section. */
public final class RowIndex {
  /** Where a keymap is on the card. */
  public record Place(Card.Section section, int index) {
    public Card.Row row() {
      return section.rows().get(index);
    }
  }

  private record Member(Keymap keymap, Place place) {}

  /** A copy shares its origin; an entry's equal twin does not. */
  private final IdentityHashMap<Origin, List<Member>> members = new IdentityHashMap<>();

  public RowIndex(Card card) {
    for (Card.Section section : card.sections()) {
      for (int i = 0; i < section.rows().size(); i++) {
        for (Keymap keymap : section.rows().get(i).keymaps()) {
          ListMaps.at(members, keymap.origin()).add(new Member(keymap, new Place(section, i)));
        }
      }
    }
  }

  public Optional<Place> placeOf(Keymap keymap) {
    for (Member member : members.getOrDefault(keymap.origin(), List.of())) {
      Keymap shown = member.keymap();
      if (shown.keys().equals(keymap.keys())
          && shown.action().text().equals(keymap.action().text())
          && keymap.modes().containsAll(shown.modes())) {
        return Optional.of(member.place());
      }
    }
    return Optional.empty();
  }
}
