package dev.keymapcard.keymap;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.Set;

/**
 * One declared entry.
 *
 * @param key the keys as declared; {@code keys} is the same, parsed, with the leaders left in
 * @param section the section's name, with its number if it has one
 * @param unknown the fields whose values could not be worked out, and so are never compared
 */
public record Keymap(
    DeclaredMode mode,
    String key,
    Keys keys,
    Action action,
    String desc,
    Flags flags,
    Listing listing,
    String section,
    Route route,
    Guard guard,
    Set<Field> unknown,
    Origin origin) {

  /** Whether an entry is on the card, in Neovim, or both. */
  public record Listing(boolean hidden, boolean docOnly, Hint hint) {
    public Listing(boolean hidden, boolean docOnly) {
      this(hidden, docOnly, Hint.NONE);
    }
  }

  public Set<Mode> modes() {
    return mode.modes();
  }

  /** Whether it is written in Lua or Vimscript. */
  public boolean inScript() {
    return route.syntax().script();
  }

  public Maker.Owner owner() {
    return route.maker().owner();
  }

  /** Whether it is the framework's, on the framework's own choice of key. */
  public boolean isPreset() {
    return owner() == Maker.Owner.FRAMEWORK;
  }

  /** Whether it is known to occupy its keys, and so can be in the way of another. */
  public boolean takesItsKeys() {
    return !docOnly() && knows(Field.MODE) && !onlyLoads();
  }

  /** Whether it is a lazy key with no action: it loads a plugin, which is to map that key. */
  public boolean onlyLoads() {
    return route.scope() == Route.Scope.LAZY && !knows(Field.ACTION) && action.text().isEmpty();
  }

  /** Whether it is known to do nothing, as a key mapped to {@code <Nop>} does. */
  public boolean disablesItsKeys() {
    return knows(Field.ACTION) && !action.lua() && KeyNotation.isNoAction(action.text());
  }

  /** Whether one option gives both their keys, so that only its module can part them. */
  public boolean sharesOptionWith(Keymap other) {
    String option = route.maker().keyOption();
    return !option.isEmpty()
        && option.equals(other.route.maker().keyOption())
        && origin.location().equals(other.origin.location());
  }

  public Keymap listed(DeclaredMode inModes, Listing as) {
    return new Keymap(
        inModes, key, keys, action, desc, flags, as, section, route, guard, unknown, origin);
  }

  public boolean hidden() {
    return listing.hidden();
  }

  public boolean docOnly() {
    return listing.docOnly();
  }

  public boolean knows(Field field) {
    return !unknown.contains(field);
  }

  public Keymap under(Guard other) {
    return new Keymap(
        mode, key, keys, action, desc, flags, listing, section, route, other, unknown, origin);
  }

  public Keymap inSection(String name) {
    return new Keymap(
        mode, key, keys, action, desc, flags, listing, name, route, guard, unknown, origin);
  }

  /** This keymap, where the declarations cannot have it in its turn. */
  public Keymap outOfTurn() {
    Route other = route.inSequence("");
    return new Keymap(
        mode, key, keys, action, desc, flags, listing, section, other, guard, unknown, origin);
  }

  /** This keymap in the section of its twin, written and shown or hidden as that is. */
  public Keymap listedAs(Keymap twin) {
    return new Keymap(
        mode,
        key,
        keys,
        action,
        desc,
        flags,
        twin.listing,
        twin.section,
        route,
        guard,
        unknown,
        twin.origin);
  }
}
