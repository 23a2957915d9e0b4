package dev.keymapcard.keymap;

import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * A keymap of the user's and one of the framework's on the same keys, in the modes they share.
 *
 * @param ownIsLater whether the user's comes later among the declarations
 */
public record Overlap(Keymap own, Keymap preset, Set<Mode> modes, boolean ownIsLater) {
  /** Keeps a config with one key thousands of times from costing their square. */
  private static final int MAX_PRESETS_ON_A_KEY = 50;

  /** What becomes of the user's keymap. */
  public enum Outcome {
    WINS,
    /** Both are set at the same stage, and an export does not record in which order. */
    CONTESTED,
    LOSES,
    WINS_IN_BUFFERS,
    LOSES_IN_BUFFERS
  }

  /** All of them, key by key. */
  public static List<Overlap> in(Declarations declarations) {
    List<Overlap> overlaps = new ArrayList<>();
    if (hasPresets(declarations)) {
      for (List<Keymap> same : SharedKeys.in(declarations)) {
        overlaps.addAll(among(same));
      }
    }
    return overlaps;
  }

  /** Those of the keymaps on one key. */
  public static List<Overlap> among(List<Keymap> same) {
    List<Integer> presets = new ArrayList<>();
    for (int i = 0; i < same.size() && presets.size() < MAX_PRESETS_ON_A_KEY; i++) {
      if (same.get(i).isPreset() && same.get(i).takesItsKeys()) {
        presets.add(i);
      }
    }
    List<Overlap> overlaps = new ArrayList<>();
    for (int i = 0; i < same.size(); i++) {
      Keymap own = same.get(i);
      if (own.owner() == Maker.Owner.USER && own.takesItsKeys()) {
        for (int at : presets) {
          Keymap preset = same.get(at);
          Set<Mode> modes = EnumSet.noneOf(Mode.class);
          modes.addAll(own.modes());
          modes.retainAll(preset.modes());
          if (!modes.isEmpty() && meet(own.route(), preset.route())) {
            overlaps.add(new Overlap(own, preset, modes, at < i));
          }
        }
      }
    }
    return overlaps;
  }

  private static boolean hasPresets(Declarations declarations) {
    for (Keymap keymap : declarations.keymaps()) {
      if (keymap.isPreset()) {
        return true;
      }
    }
    return false;
  }

  private static boolean meet(Route one, Route other) {
    return !isLocal(one) || !isLocal(other) || one.event().equals(other.event());
  }

  private static boolean isLocal(Route route) {
    return route.scope() == Route.Scope.BUFFER || route.event().startsWith(Route.FILE_TYPE);
  }

  public Outcome outcome() {
    if (isLocal(own.route()) != isLocal(preset.route())) {
      return isLocal(own.route()) ? Outcome.WINS_IN_BUFFERS : Outcome.LOSES_IN_BUFFERS;
    }
    int lead = stage(own.route()) - stage(preset.route());
    // The lazy loader has an order of its own.
    boolean inOrder = stage(own.route()) == 1 && !own.route().sequence().isEmpty();
    if (lead == 0 && !inOrder) {
      return Outcome.CONTESTED;
    }
    return lead > 0 || (lead == 0 && ownIsLater) ? Outcome.WINS : Outcome.LOSES;
  }

  /** A lazy loader's keys are set first, then the listed ones, then those that await an event. */
  private static int stage(Route route) {
    return route.scope() == Route.Scope.LAZY ? 0 : route.event().isEmpty() ? 1 : 2;
  }

  /** Whether the user has claimed the keys wherever the framework would have them. */
  public boolean displacesPreset() {
    return (outcome() == Outcome.WINS || outcome() == Outcome.CONTESTED)
        && (!own.guard().conditional() || own.guard().goesWith(preset.guard()));
  }
}
