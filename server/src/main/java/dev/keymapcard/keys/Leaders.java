package dev.keymapcard.keys;

import java.util.List;

/** What {@code <Leader>} and {@code <LocalLeader>} stand for. */
public record Leaders(Keys leader, Keys localLeader) {
  public static final Keys BACKSLASH = Keys.literal("\\");
  public static final Leaders DEFAULT = new Leaders(BACKSLASH, BACKSLASH);

  /** Leaders that are not known, and so equal only themselves. */
  public static final Leaders UNKNOWN =
      new Leaders(new Keys(List.of(Key.LEADER)), new Keys(List.of(Key.LOCAL_LEADER)));

  /** The keys that a value of {@code mapleader} stands for: Neovim takes it literally. */
  public static Keys ofVariable(String value) {
    return value.isEmpty() ? BACKSLASH : Keys.literal(value);
  }

  /** What one of the two placeholders stands for. */
  public Keys of(Key placeholder) {
    return placeholder.equals(Key.LEADER) ? leader : localLeader;
  }

  public boolean knows(Key placeholder) {
    return !of(placeholder).contains(placeholder);
  }

  public Leaders with(Key placeholder, Keys keys) {
    return placeholder.equals(Key.LEADER)
        ? new Leaders(keys, localLeader)
        : new Leaders(leader, keys);
  }

  /** These leaders, and the fallback's for those that are not known. */
  public Leaders orElse(Leaders fallback) {
    return new Leaders(fallback.expand(leader), fallback.expand(localLeader));
  }

  public Keys expand(Keys keys) {
    return keys.expanded(leader, localLeader);
  }
}
