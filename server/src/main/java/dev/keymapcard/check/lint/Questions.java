package dev.keymapcard.check.lint;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Notes what checks ask about the rest of the config, to tell later whose answers an edit may have
 * changed. A question is kept as a hash, so a collision costs a needless check and no more.
 */
final class Questions {
  private static final int HASH_BITS = 18;

  /** What can be asked of some keys. */
  enum Topic {
    ENTRIES_ON,
    ENTRIES_AFTER,
    ALL_ENTRIES
  }

  private final BitSet outdated = new BitSet();
  private int[] asked = new int[16];
  private int count;

  void note(Topic topic, String keys) {
    int question = hash(topic, keys);
    if (count > 0 && asked[count - 1] == question) {
      return;
    }
    if (count == asked.length) {
      asked = Arrays.copyOf(asked, 2 * count);
    }
    asked[count++] = question;
  }

  /** Those noted since the last call. */
  int[] take() {
    int[] taken = Arrays.copyOf(asked, count);
    count = 0;
    return taken;
  }

  void outdate(Topic topic, String keys) {
    outdated.set(hash(topic, keys));
  }

  boolean isAnyOutdated(int[] questions) {
    for (int question : questions) {
      if (outdated.get(question)) {
        return true;
      }
    }
    return false;
  }

  /** Says that each outdated question has been asked again. */
  void settle() {
    outdated.clear();
  }

  private static int hash(Topic topic, String keys) {
    return ((keys.hashCode() + topic.name().hashCode()) * 0x9E3779B9)
        >>> (Integer.SIZE - HASH_BITS);
  }
}
