package dev.keymapcard.system;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The results of a pure function of a short text. Nearly all recur after each edit. */
public final class Memo<T> {
  private static final int MAX_RESULTS = 30_000;
  private static final int MAX_TEXT = 1000;

  private final Map<String, T> results = new ConcurrentHashMap<>();

  public @Nullable T recall(String text) {
    return results.get(text);
  }

  public T keep(String text, T result) {
    if (results.size() >= MAX_RESULTS) {
      results.clear();
    }
    if (text.length() <= MAX_TEXT) {
      results.put(text, result);
    }
    return result;
  }
}
