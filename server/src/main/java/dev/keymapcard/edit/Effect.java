package dev.keymapcard.edit;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What edits did to the keymaps: those that are gone, and those that are new. */
public record Effect(
    List<Keymap> removed, List<Keymap> added, Declarations before, Declarations after) {
  /** A key's which-key group, and so its section, may change with it. */
  public static final Set<Aspect> OF_A_NEW_KEY = Set.of(Aspect.KEY, Aspect.SECTION);

  /** One respect in which two keymaps can differ. */
  public enum Aspect {
    MODE,
    KEY,
    ACTION,
    LUA,
    DESC,
    FLAGS,
    HIDDEN,
    SECTION,
    ACCEPTED,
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
        case ACCEPTED -> keymap.origin().accepted();
        case REST ->
            List.of(keymap.docOnly(), keymap.route(), keymap.guard().describe(), keymap.unknown());
      };
    }
  }

  static Effect between(Declarations before, Declarations after) {
    return new Effect(without(before, after), without(after, before), before, after);
  }

  private static List<Keymap> without(Declarations all, Declarations others) {
    Map<List<Object>, Integer> counts = new HashMap<>();
    for (Keymap other : asDeclared(others.keymaps(), others)) {
      counts.merge(fingerprint(other), 1, Integer::sum);
    }
    List<Keymap> declared = asDeclared(all.keymaps(), all);
    return IntStream.range(0, declared.size())
        .filter(i -> counts.merge(fingerprint(declared.get(i)), -1, Integer::sum) < 0)
        .mapToObj(all.keymaps()::get)
        .toList();
  }

  /** Any edit may shift the sections that we derive, so those are no part of its effect. */
  private static List<Keymap> asDeclared(List<Keymap> keymaps, Declarations all) {
    Set<String> declared = all.declaredSections();
    return keymaps.stream()
        .map(keymap -> declared.contains(keymap.section()) ? keymap : keymap.inSection(""))
        .toList();
  }

  private static List<Object> fingerprint(Keymap keymap) {
    return apartFrom(Set.of(), keymap);
  }

  private static List<Object> apartFrom(Set<Aspect> ignored, Keymap keymap) {
    return Arrays.stream(Aspect.values())
        .filter(aspect -> !ignored.contains(aspect))
        .map(aspect -> aspect.of(keymap))
        .toList();
  }

  public boolean isNone() {
    return removed.isEmpty() && added.isEmpty();
  }

  public boolean removesOnly(Keymap keymap) {
    return added.isEmpty()
        && removed.size() == 1
        && fingerprint(removed.get(0)).equals(fingerprint(keymap));
  }

  /** Whether the keymaps of a framework's option went, and nothing else changed. */
  boolean switchesOff(String option) {
    return sparesAllBut(option)
        && !setBy(option, before).isEmpty()
        && setBy(option, after).isEmpty();
  }

  /** Whether they moved to a key that nothing else has, and nothing else changed. */
  boolean moves(String option, String key) {
    List<Keymap> moved = setBy(option, after);
    Set<Aspect> ignored =
        EnumSet.of(Aspect.KEY, Aspect.HIDDEN, Aspect.SECTION, Aspect.ACCEPTED, Aspect.REST);
    Function<Keymap, List<Object>> essence =
        keymap ->
            List.of(
                apartFrom(ignored, keymap),
                keymap.route().scope(),
                keymap.route().event(),
                keymap.guard().conditional());
    return sparesAllBut(option)
        && !moved.isEmpty()
        && tally(setBy(option, before).stream(), essence).equals(tally(moved.stream(), essence))
        && moved.stream()
            .allMatch(
                keymap ->
                    keymap.key().equals(key)
                        && setBy(option, after).containsAll(rivalsOf(keymap, after)));
  }

  /** The keymaps on the same keys as one, in any of its modes; itself among them. */
  public static List<Keymap> rivalsOf(Keymap keymap, Declarations all) {
    return holdersOf(keymap.keys(), keymap.modes(), all);
  }

  static List<Keymap> holdersOf(Keys declared, Set<Mode> modes, Declarations all) {
    Keys keys = all.leaders().expand(declared);
    return all.keymaps().stream()
        .filter(
            other ->
                !other.docOnly()
                    && !Collections.disjoint(other.modes(), modes)
                    && all.leaders().expand(other.keys()).equals(keys))
        .toList();
  }

  /** Sections that we derive may shift when a key leaves one. */
  private boolean sparesAllBut(String option) {
    Predicate<Keymap> other = keymap -> !keymap.route().maker().keyOption().equals(option);
    Function<Keymap, List<Object>> essence = keymap -> apartFrom(Set.of(Aspect.SECTION), keymap);
    return tally(before.keymaps().stream().filter(other), essence)
        .equals(tally(after.keymaps().stream().filter(other), essence));
  }

  private static List<Keymap> setBy(String option, Declarations all) {
    return all.keymaps().stream()
        .filter(keymap -> keymap.route().maker().keyOption().equals(option))
        .toList();
  }

  private static Map<List<Object>, Long> tally(
      Stream<Keymap> keymaps, Function<Keymap, List<Object>> essence) {
    return keymaps.collect(Collectors.groupingBy(essence, Collectors.counting()));
  }

  boolean addsOnly(Predicate<Keymap> wanted) {
    return removed.isEmpty() && added.size() == 1 && wanted.test(added.get(0));
  }

  /** Whether only keymaps of one entry changed, only in some respects, and to what was wanted. */
  boolean alters(List<Keymap> entry, Set<Aspect> allowed, Predicate<Keymap> wanted) {
    List<List<Object>> own = entry.stream().map(Effect::fingerprint).toList();
    return !removed.isEmpty()
        && differsOnlyIn(allowed)
        && removed.stream().map(Effect::fingerprint).allMatch(own::contains)
        && added.stream().allMatch(wanted)
        && sparesRivals(allowed);
  }

  public boolean differsOnlyIn(Set<Aspect> allowed) {
    List<Keymap> was = asDeclared(removed, before);
    List<Keymap> now = asDeclared(added, after);
    return was.size() == now.size()
        && IntStream.range(0, was.size())
            .allMatch(i -> apartFrom(allowed, was.get(i)).equals(apartFrom(allowed, now.get(i))));
  }

  /** Of two keymaps on one key the later wins, so a new key, mode or place can switch one off. */
  private boolean sparesRivals(Set<Aspect> allowed) {
    Set<Aspect> ignored = EnumSet.copyOf(allowed);
    ignored.addAll(List.of(Aspect.MODE, Aspect.KEY));
    List<List<Object>> earlier = overridden(before, ignored);
    return overridden(after, ignored).stream().allMatch(earlier::remove);
  }

  private static List<List<Object>> overridden(Declarations declarations, Set<Aspect> ignored) {
    Map<List<Object>, Keymap> winners = new HashMap<>();
    List<List<Object>> losers = new ArrayList<>();
    for (Keymap keymap : asDeclared(declarations.keymaps(), declarations)) {
      for (Mode mode : keymap.docOnly() ? Set.<Mode>of() : keymap.modes()) {
        List<Object> slot =
            List.of(
                mode,
                declarations.leaders().expand(keymap.keys()).toString(),
                keymap.route().scope() == Route.Scope.BUFFER,
                keymap.route().event());
        Keymap loser = winners.put(slot, keymap);
        if (loser != null) {
          losers.add(List.of(slot, apartFrom(ignored, loser)));
        }
      }
    }
    return losers;
  }
}
