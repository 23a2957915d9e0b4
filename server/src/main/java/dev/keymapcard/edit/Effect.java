package dev.keymapcard.edit;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What edits did to the keymaps: those that are gone, and those that are new. */
record Effect(List<Keymap> removed, List<Keymap> added, Declarations after) {
  /** One respect in which two keymaps can differ. */
  enum Aspect {
    MODE,
    KEY,
    ACTION,
    LUA,
    DESC,
    FLAGS,
    HIDDEN,
    SECTION,
    REST;

    Object of(Keymap keymap) {
      return switch (this) {
        case MODE -> keymap.mode().names();
        case KEY -> keymap.key();
        case ACTION -> keymap.action().text();
        case LUA -> keymap.action().lua();
        case DESC -> keymap.desc();
        case FLAGS -> keymap.flags();
        case HIDDEN -> keymap.hidden();
        case SECTION -> keymap.section();
        case REST -> List.of(keymap.docOnly(), keymap.route(), keymap.guard().describe());
      };
    }
  }

  static Effect between(Declarations before, Declarations after) {
    return new Effect(
        without(before.keymaps(), after.keymaps()),
        without(after.keymaps(), before.keymaps()),
        after);
  }

  private static List<Keymap> without(List<Keymap> keymaps, List<Keymap> others) {
    Map<List<Object>, Integer> counts = new HashMap<>();
    for (Keymap other : others) {
      counts.merge(fingerprint(other), 1, Integer::sum);
    }
    return keymaps.stream()
        .filter(keymap -> counts.merge(fingerprint(keymap), -1, Integer::sum) < 0)
        .toList();
  }

  private static List<Object> fingerprint(Keymap keymap) {
    List<Object> values = new ArrayList<>();
    for (Aspect aspect : Aspect.values()) {
      values.add(aspect.of(keymap));
    }
    return values;
  }

  boolean isNone() {
    return removed.isEmpty() && added.isEmpty();
  }

  boolean removesOnly(Keymap keymap) {
    return added.isEmpty()
        && removed.size() == 1
        && fingerprint(removed.get(0)).equals(fingerprint(keymap));
  }

  boolean addsOnly(Predicate<Keymap> wanted) {
    return removed.isEmpty() && added.size() == 1 && wanted.test(added.get(0));
  }

  /** Whether only keymaps of one entry changed, only in some respects, and to what was wanted. */
  boolean alters(List<Keymap> entry, Set<Aspect> allowed, Predicate<Keymap> wanted) {
    List<List<Object>> own = entry.stream().map(Effect::fingerprint).toList();
    return !removed.isEmpty()
        && removed.size() == added.size()
        && IntStream.range(0, removed.size())
            .allMatch(
                i ->
                    own.contains(fingerprint(removed.get(i)))
                        && wanted.test(added.get(i))
                        && Arrays.stream(Aspect.values())
                            .allMatch(
                                aspect ->
                                    allowed.contains(aspect)
                                        || aspect
                                            .of(removed.get(i))
                                            .equals(aspect.of(added.get(i)))));
  }
}
