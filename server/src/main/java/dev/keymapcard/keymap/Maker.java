package dev.keymapcard.keymap;

import java.util.Locale;

/**
 * Who made a keymap.
 *
 * @param byModule whether a framework's module gives it its mode and action, whoever chose the key
 * @param keyOption the option that moves it to another key, or switches it off; "" if there is none
 */
public record Maker(Owner owner, boolean byModule, String keyOption) {
  public static final Maker USER = new Maker(Owner.USER, false, "");

  /** Whose keymap it is. One that the user has moved to a key of their own is the user's. */
  public enum Owner {
    USER,
    FRAMEWORK,
    LIVE;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
