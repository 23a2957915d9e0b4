package dev.keymapcard.system;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Maps whose values are lists. */
public final class ListMaps {
  private ListMaps() {}

  /**
   * The list at a key, added if need be. Unlike computeIfAbsent, it links no lambda at start-up.
   */
  public static <K, V> List<V> at(Map<K, List<V>> map, K key) {
    List<V> list = map.get(key);
    if (list == null) {
      list = new ArrayList<>();
      map.put(key, list);
    }
    return list;
  }
}
