package dev.keymapcard.keys;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sequence of key presses. */
public final class Keys {
  public static final Keys NONE = new Keys(List.of());

  private final List<Key> keys;
  private @Nullable String notation;

  public Keys(List<Key> keys) {
    this.keys = List.copyOf(keys);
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
    return keys;
  }

  public int size() {
    return keys.size();
  }

  public boolean isEmpty() {
    return keys.isEmpty();
  }

  public Key get(int index) {
    return keys.get(index);
  }

  public Keys first(int count) {
    return new Keys(keys.subList(0, count));
  }

  public Keys from(int index) {
    return new Keys(keys.subList(index, keys.size()));
  }

  public Keys then(Keys more) {
    List<Key> joined = new ArrayList<>(keys);
    joined.addAll(more.keys);
    return new Keys(joined);
  }

  public boolean contains(Key key) {
    return keys.contains(key);
  }

  public boolean startsWith(Keys prefix) {
    return prefix.size() <= size() && keys.subList(0, prefix.size()).equals(prefix.keys);
  }

  public boolean startsWithLeader() {
    return !keys.isEmpty() && keys.get(0).isLeader();
  }

  /** Whether no one can type these keys: they are a plugin's name for an action. */
  public boolean isInternal() {
    return !keys.isEmpty() && (keys.get(0).is("<Plug>") || keys.get(0).is("<SNR>"));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Keys those && keys.equals(those.keys);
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
      for (int i = 0; i < keys.size(); i++) {
        text.append(keys.get(i));
      }
      spelled = text.toString();
      notation = spelled;
    }
    return spelled;
  }
}
