package dev.keymapcard.keys;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sequence of key presses. */
public final class Keys {
  public static final Keys NONE = new Keys(new Key[0]);

  private final Key[] keys;
  private @Nullable String notation;
  private @Nullable Expansion expansion;

  /** What these keys became under the leaders that were last asked about. */
  private record Expansion(Keys leader, Keys localLeader, Keys keys) {}

  public Keys(List<Key> keys) {
    this(keys.toArray(new Key[keys.size()]));
  }

  private Keys(Key[] keys) {
    this.keys = keys;
  }

  /** The keys that type a text, which is not read as notation. */
  public static Keys literal(String text) {
    List<Key> keys = new ArrayList<>();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      keys.add(Key.of(text.codePointAt(i)));
    }
    return new Keys(keys);
  }

  public List<Key> list() {
    return List.of(keys);
  }

  public int size() {
    return keys.length;
  }

  public boolean isEmpty() {
    return keys.length == 0;
  }

  public Key get(int index) {
    return keys[index];
  }

  public Keys first(int count) {
    return count == keys.length ? this : slice(0, count);
  }

  public Keys from(int index) {
    return slice(index, keys.length);
  }

  private Keys slice(int start, int end) {
    Key[] slice = new Key[end - start];
    System.arraycopy(keys, start, slice, 0, slice.length);
    return new Keys(slice);
  }

  public Keys then(Keys more) {
    Key[] joined = new Key[keys.length + more.keys.length];
    System.arraycopy(keys, 0, joined, 0, keys.length);
    System.arraycopy(more.keys, 0, joined, keys.length, more.keys.length);
    return new Keys(joined);
  }

  public boolean contains(Key wanted) {
    for (Key key : keys) {
      if (key.equals(wanted)) {
        return true;
      }
    }
    return false;
  }

  public boolean startsWith(Keys prefix) {
    if (prefix.keys.length > keys.length) {
      return false;
    }
    for (int i = 0; i < prefix.keys.length; i++) {
      if (!keys[i].equals(prefix.keys[i])) {
        return false;
      }
    }
    return true;
  }

  public boolean startsWithLeader() {
    return keys.length > 0 && keys[0].isLeader();
  }

  /** Whether no one can type these keys: they are a plugin's name for an action. */
  public boolean isInternal() {
    return keys.length > 0 && (keys[0].is("<Plug>") || keys[0].is("<SNR>"));
  }

  /** The answer is kept, since the card and each check ask it of every keymap. */
  Keys expanded(Keys leader, Keys localLeader) {
    Expansion known = expansion;
    if (known == null || !known.leader.equals(leader) || !known.localLeader.equals(localLeader)) {
      known = new Expansion(leader, localLeader, substituted(leader, localLeader));
      expansion = known;
    }
    return known.keys;
  }

  private Keys substituted(Keys leader, Keys localLeader) {
    List<Key> result = new ArrayList<>();
    boolean changed = false;
    for (Key key : keys) {
      if (key.isLeader()) {
        Collections.addAll(result, key.equals(Key.LEADER) ? leader.keys : localLeader.keys);
        changed = true;
      } else {
        result.add(key);
      }
    }
    return changed ? new Keys(result) : this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Keys those && keys.length == those.keys.length && startsWith(those));
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  /** The one canonical spelling. */
  @Override
  public String toString() {
    String spelled = notation;
    if (spelled == null) {
      StringBuilder text = new StringBuilder();
      for (Key key : keys) {
        text.append(key.toString());
      }
      spelled = text.toString();
      notation = spelled;
    }
    return spelled;
  }
}
