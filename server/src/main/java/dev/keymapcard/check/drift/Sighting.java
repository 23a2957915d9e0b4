package dev.keymapcard.check.drift;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.ExaminedBuffer;
import dev.keymapcard.nvim.LiveKeymap;
import org.jspecify.annotations.Nullable;

/**
 * What Neovim has where an entry should be, in one of the entry's modes.
 *
 * @param keys the entry's keys with the leaders expanded
 * @param buffer where it was looked for, if it waits for an event
 * @param doubt why it need not be there
 */
record Sighting(
    Keymap keymap,
    Mode mode,
    Keys keys,
    State state,
    Likeness likeness,
    @Nullable LiveKeymap found,
    @Nullable ExaminedBuffer buffer,
    String doubt) {

  enum State {
    PRESENT,
    ABSENT,
    REPLACED,
    /** A plugin has the key, and falls back on the entry. */
    WRAPPED,
    /** An entry for a narrower occasion has the key here, or any entry has a default's. */
    YIELDED,
    IN_DOUBT
  }

  LiveKeymap live() {
    return requireNonNull(found);
  }

  boolean isWrong() {
    return state == State.ABSENT || state == State.REPLACED;
  }

  boolean hasOtherDescription() {
    return keymap.knows(Field.DESC) && !keymap.desc().equals(live().desc());
  }

  /** Whether description and options are the entry's to decide, and not a lazy plugin's. */
  boolean showsDetails() {
    return state == State.PRESENT
        && !(keymap.route().scope() == Route.Scope.LAZY && likeness == Likeness.INCOMPARABLE);
  }

  /** " in a buffer of file type lua", or nothing for a keymap that waits for no event. */
  String where() {
    return buffer == null ? "" : " in " + buffer.description();
  }
}
