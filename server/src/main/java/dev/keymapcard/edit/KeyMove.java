package dev.keymapcard.edit;

import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.text.Wording;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Some keymaps and which-key groups that start with the same keys, and are to start with others.
 *
 * @param from those keys, with the leaders expanded
 * @param groups the name of each group that goes along, by its keys
 */
public record KeyMove(Keys from, List<Keymap> keymaps, Map<Keys, String> groups) {
  /** One keymap, with the entries that only describe it or load its plugin. */
  public static KeyMove ofKey(Keymap keymap, Declarations all) {
    Keys keys = all.leaders().expand(keymap.keys());
    List<Keymap> same =
        all.keymaps().stream()
            .filter(other -> all.leaders().expand(other.keys()).equals(keys))
            .filter(
                other ->
                    other.origin().equals(keymap.origin())
                        || other.sharesOptionWith(keymap)
                        || (!(other.takesItsKeys() && keymap.takesItsKeys())
                            && !Collections.disjoint(other.modes(), keymap.modes())))
            .toList();
    return new KeyMove(keys, same, Map.of());
  }

  /** All that is at or under a prefix, in every mode. */
  public static KeyMove ofPrefix(Keys prefix, Declarations all) {
    Map<Keys, String> groups = new HashMap<>(all.groupNames());
    groups.keySet().removeIf(keys -> !keys.startsWith(prefix));
    return new KeyMove(
        prefix,
        all.keymaps().stream()
            .filter(keymap -> all.leaders().expand(keymap.keys()).startsWith(prefix))
            .toList(),
        groups);
  }

  /** Where keys that start with {@link #from} end up. */
  public Keys destination(Keys keys, Keys to) {
    return to.then(keys.from(from.size()));
  }

  /** What an edit did besides this move, or left undone; nothing if it made exactly this move. */
  Optional<String> flawIn(Effect effect, Keys to) {
    Declarations before = effect.before();
    Declarations after = effect.after();
    if (!before.leaders().equals(after.leaders())) {
      return Optional.of("the leader would change");
    }
    Map<List<Object>, Integer> found = new HashMap<>();
    for (Keymap now : after.keymaps()) {
      found.merge(essence(now, after.leaders().expand(now.keys())), 1, Integer::sum);
    }
    Set<Keymap> moving = Collections.newSetFromMap(new IdentityHashMap<>());
    moving.addAll(keymaps);
    for (Keymap was : before.keymaps()) {
      Keys keys = before.leaders().expand(was.keys());
      boolean moves = moving.contains(was);
      if (found.merge(essence(was, moves ? destination(keys, to) : keys), -1, Integer::sum) < 0) {
        return Optional.of(
            FreeKeys.describe(was) + (moves ? " would not move as it is" : " would change too"));
      }
    }
    if (after.keymaps().size() != before.keymaps().size()) {
      return Optional.of("another keymap would appear");
    }
    // The framework's name may show again at a prefix that the user's group has left.
    return before.groupNames().entrySet().stream()
        .filter(
            group -> {
              Keys keys = group.getKey();
              Keys now = groups.containsKey(keys) ? destination(keys, to) : keys;
              return !group.getValue().equals(after.groupNames().get(now));
            })
        .findFirst()
        .map(group -> "the group " + Wording.quote(group.getValue()) + " would lose its keys");
  }

  /** A default becomes the user's when it moves, and whether it shows depends on its rivals. */
  private static List<Object> essence(Keymap keymap, Keys keys) {
    return List.of(
        keys,
        keymap.modes(),
        keymap.action(),
        keymap.desc(),
        keymap.flags(),
        keymap.docOnly(),
        keymap.hidden() && !keymap.isPreset() && !keymap.route().maker().byModule(),
        keymap.route().scope(),
        keymap.route().event(),
        keymap.guard().conditional());
  }
}
