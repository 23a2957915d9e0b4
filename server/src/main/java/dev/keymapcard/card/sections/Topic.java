package dev.keymapcard.card.sections;

import dev.keymapcard.system.Resources;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Something that keymaps are about. {@code topics.txt} lists them all.
 *
 * @param precedence of two topics that fit, the one with the lower number counts
 * @param near the titles of the topics that may take this one in
 */
record Topic(String title, int rank, int precedence, List<String> near) {
  private static final Map<String, Topic> BY_SYNONYM = new HashMap<>();
  private static final Map<String, Topic> BY_NAME = new HashMap<>();
  private static final Map<String, Topic> BY_WORD = new HashMap<>();

  static {
    Topic topic = null;
    int count = 0;
    for (String line : Resources.text(Topic.class, "topics.txt").split("\n", 0)) {
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String[] parts = line.strip().split(" ", 2);
      if (topic == null || !line.startsWith(" ")) {
        topic = new Topic(parts[1], Integer.parseInt(parts[0]), count++, new ArrayList<>());
      } else if (parts[0].equals("near")) {
        for (String title : parts[1].split(",", -1)) {
          topic.near.add(title.strip());
        }
      } else {
        for (String word : Words.stems(parts[1])) {
          BY_WORD.putIfAbsent(word, topic);
          if (!parts[0].equals("does")) {
            BY_NAME.put(word, topic);
          }
          if (parts[0].equals("is")) {
            BY_SYNONYM.put(word, topic);
          }
        }
      }
    }
  }

  /** The topic for which a word is just another name. */
  static @Nullable Topic called(String word) {
    return BY_SYNONYM.get(Words.stem(word));
  }

  /** The topic that a word names, or names a part of. */
  static @Nullable Topic covering(String word) {
    return BY_NAME.get(Words.stem(word));
  }

  /** The topic that the words of a description or of code point to. */
  static @Nullable Topic in(String text) {
    Topic best = null;
    String previous = "";
    for (String word : Words.of(text)) {
      best = first(best, BY_WORD.get(Words.stem(word)));
      if (!previous.isEmpty()) {
        best = first(best, BY_WORD.get(Words.stem(previous.concat(word))));
      }
      previous = word;
    }
    return best;
  }

  private static @Nullable Topic first(@Nullable Topic one, @Nullable Topic other) {
    return one == null || (other != null && other.precedence < one.precedence) ? other : one;
  }

  // Written out, because a record's own are linked at run time, which start-up would pay for.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Topic that && title.equals(that.title);
  }

  @Override
  public int hashCode() {
    return title.hashCode();
  }
}
