package dev.keymapcard.keymap;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What which-key is told of a key that something else maps: a label, or to hide it. */
public record Hint(String label, boolean hides) {
  public static final Hint NONE = new Hint("", false);

  /** A hint with the key that it is about, as written. */
  public record Given(String key, Set<Mode> modes, Hint hint) {
    /** From the fields of a spec, in which "nv" is two modes and no mode is Normal. */
    public static Given of(String key, List<String> modes, String desc, boolean hidden) {
      String letters = String.join("", modes);
      boolean ignored = desc.equals("which_key_ignore");
      return new Given(
          key,
          DeclaredMode.of(List.of((letters.isEmpty() ? "n" : letters).split("", 0))).modes(),
          new Hint(ignored ? "" : desc, hidden || ignored));
    }
  }

  public Keymap on(Keymap keymap) {
    return keymap.listed(
        keymap.mode(), new Keymap.Listing(keymap.hidden(), keymap.docOnly(), this));
  }

  /** The keymaps, each with the last hint that is given for its keys in one of its modes. */
  public static List<Keymap> attach(List<Given> hints, List<Keymap> keymaps, Leaders leaders) {
    Map<Keys, Map<Mode, Hint>> byKeys = new HashMap<>();
    for (Given given : hints) {
      for (Mode mode : given.hint.equals(NONE) ? Set.<Mode>of() : given.modes) {
        byKeys
            .computeIfAbsent(
                leaders.expand(KeyNotation.parse(given.key)), unused -> new EnumMap<>(Mode.class))
            .put(mode, given.hint);
      }
    }
    if (byKeys.isEmpty()) {
      return keymaps;
    }
    List<Keymap> hinted = new ArrayList<>();
    for (Keymap keymap : keymaps) {
      Map<Mode, Hint> byMode = byKeys.getOrDefault(leaders.expand(keymap.keys()), Map.of());
      hinted.add(
          keymap.modes().stream()
              .filter(byMode::containsKey)
              .map(byMode::get)
              .findFirst()
              .map(hint -> hint.on(keymap))
              .orElse(keymap));
    }
    return hinted;
  }

  // Written out, because a record's own are linked at run time, which start-up would pay for.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hint that && label.equals(that.label) && hides == that.hides;
  }

  @Override
  public int hashCode() {
    return label.hashCode();
  }
}
