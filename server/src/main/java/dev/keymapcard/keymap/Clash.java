package dev.keymapcard.keymap;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Two keymaps of the user's on the same keys, in the modes they share. Against the framework's, see
 * {@link Overlap}.
 *
 * @param second the one that is mapped later, as far as that is known
 */
public record Clash(Keymap first, Keymap second, Set<Mode> modes, Outcome outcome) {
  /** Keeps a config with one key thousands of times from costing their square. */
  private static final int MAX_RIVALS = 50;

  private static final int LAST_STAGE = 3;

  private static final String WHICH_KEY = Route.LOADING + "which-key";

  /** What becomes of the first keymap. */
  public enum Outcome {
    REPLACED,
    /** Only one of the two can be mapped, and it is not known which. */
    CONTESTED,
    /** Each has its turn: until a plugin loads, or in the file types that the other lacks. */
    PARTLY_REPLACED
  }

  /** Each keymap against the last one before it that it meets, mode by mode. */
  public static List<Clash> in(Declarations declarations) {
    List<Clash> clashes = new ArrayList<>();
    for (List<Keymap> same : SharedKeys.in(declarations)) {
      clashes.addAll(among(same));
    }
    return clashes;
  }

  /** The same for the keymaps on one key. */
  public static List<Clash> among(List<Keymap> same) {
    List<Keymap> staged = new ArrayList<>();
    for (int stage = 0; stage <= LAST_STAGE; stage++) {
      for (Keymap keymap : same) {
        if (stage(keymap) == stage
            && !keymap.isPreset()
            && !keymap.docOnly()
            && keymap.knows(Field.MODE)) {
          staged.add(keymap);
        }
      }
    }
    List<Clash> clashes = new ArrayList<>();
    addClashes(staged, clashes);
    return clashes;
  }

  /**
   * The modes in which each entry is certain never to be mapped. Winners are not among the keys.
   */
  public static IdentityHashMap<Keymap, Set<Mode>> lostModes(Declarations declarations) {
    IdentityHashMap<Keymap, Set<Mode>> lost = new IdentityHashMap<>();
    for (Clash clash : in(declarations)) {
      if (clash.outcome == Outcome.REPLACED) {
        lost.putIfAbsent(clash.first, EnumSet.noneOf(Mode.class));
        requireNonNull(lost.get(clash.first)).addAll(clash.modes);
      }
    }
    return lost;
  }

  /** Whether it makes no difference to the key which of the two is mapped. */
  public boolean doTheSame() {
    Action one = first.action();
    Action other = second.action();
    if (!first.knows(Field.ACTION)
        || !second.knows(Field.ACTION)
        || first.flags().expr() != second.flags().expr()) {
      return false;
    }
    if (one.lua() || other.lua()) {
      // A function that a loop or a helper makes twice has other variables each time.
      return one.equals(other)
          && !(first.inScript()
              && one.text().startsWith("function")
              && Objects.equals(
                  first.origin().literals().get(Field.ACTION),
                  second.origin().literals().get(Field.ACTION)));
    }
    return first.flags().noremap() == second.flags().noremap()
        && KeyNotation.parseAction(one.text()).equals(KeyNotation.parseAction(other.text()));
  }

  private static void addClashes(List<Keymap> same, List<Clash> clashes) {
    Map<Mode, List<Keymap>> passed = new EnumMap<>(Mode.class);
    for (Keymap second : same) {
      IdentityHashMap<Keymap, Clash> found = new IdentityHashMap<>();
      for (Mode mode : second.modes()) {
        passed.putIfAbsent(mode, new ArrayList<>());
        List<Keymap> rivals = requireNonNull(passed.get(mode));
        for (int i = rivals.size() - 1; i >= Math.max(0, rivals.size() - MAX_RIVALS); i--) {
          Keymap first = rivals.get(i);
          if (meet(first, second)) {
            Clash clash = found.get(first);
            if (clash == null) {
              Outcome outcome = outcome(first, second);
              clash = new Clash(first, second, EnumSet.noneOf(Mode.class), outcome);
              found.put(first, clash);
              clashes.add(clash);
            }
            clash.modes.add(mode);
            break;
          }
        }
        rivals.add(second);
      }
    }
  }

  private static boolean meet(Keymap first, Keymap second) {
    Route one = first.route();
    Route other = second.route();
    if (isLocal(one) != isLocal(other)
        || first.sharesOptionWith(second)
        || (!one.option().equals(other.option()) && (isForSubtype(one) || isForSubtype(other)))
        || !first.guard().goesWith(second.guard())) {
      return false;
    }
    if (one.scope() == Route.Scope.LAZY) {
      // A loader lets plugins share a trigger, and a trigger is there for what its plugin maps.
      boolean shared =
          other.scope() == Route.Scope.LAZY && (first.onlyLoads() || second.onlyLoads());
      if (shared || awaitsPlugin(other) || (awaitsWhichKey(other) && loadsWhichKey(first))) {
        return false;
      }
    }
    return one.event().equals(other.event())
        || !Collections.disjoint(Route.fileTypesOf(one.event()), Route.fileTypesOf(other.event()))
        || (!isLocal(one)
            && isAtStartUp(one)
            && (isAtStartUp(other) || other.event().startsWith(Route.LOADING)));
  }

  private static Outcome outcome(Keymap first, Keymap second) {
    Route one = first.route();
    Route other = second.route();
    if (!one.event().equals(other.event()) && !(isAtStartUp(one) && isAtStartUp(other))) {
      return Outcome.PARTLY_REPLACED;
    }
    if (one.sequence().isEmpty() || other.sequence().isEmpty()) {
      return Outcome.CONTESTED;
    }
    // A script may call a loader, or put off its own keymaps, to any point of the start-up.
    boolean known =
        stage(first) == stage(second)
            ? isInOrder(first, second)
            : !first.inScript() && !second.inScript();
    return known ? Outcome.REPLACED : Outcome.CONTESTED;
  }

  /** Whether the declarations have two keymaps of one stage as Neovim gets them. */
  private static boolean isInOrder(Keymap first, Keymap second) {
    Route route = first.route();
    boolean oneSequence = route.sequence().equals(second.route().sequence());
    if (route.scope() == Route.Scope.LAZY || !(first.inScript() || second.inScript())) {
      return oneSequence;
    }
    if (route.maker().byModule() || second.route().maker().byModule()) {
      return false;
    }
    return route.event().isEmpty()
        || (oneSequence
            && first.origin().location().file().equals(second.origin().location().file()));
  }

  /** A lazy loader's keys are set first, then the listed ones, then which-key's, then the rest. */
  private static int stage(Keymap keymap) {
    Route route = keymap.route();
    return route.scope() == Route.Scope.LAZY
        ? 0
        : route.event().isEmpty() ? 1 : awaitsWhichKey(route) ? 2 : LAST_STAGE;
  }

  private static boolean isLocal(Route route) {
    return route.scope() == Route.Scope.BUFFER
        || (route.scope() == Route.Scope.LAZY && route.event().startsWith(Route.FILE_TYPE));
  }

  /** A file such as ftplugin/json_manifest.vim often leaves early for the rest of its type. */
  private static boolean isForSubtype(Route route) {
    for (String type : Route.fileTypesOf(route.event())) {
      if (route.option().contains("ftplugin/" + type + "_")) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAtStartUp(Route route) {
    return route.event().isEmpty() || awaitsWhichKey(route);
  }

  private static boolean awaitsWhichKey(Route route) {
    return route.event().equals(WHICH_KEY);
  }

  private static boolean awaitsPlugin(Route route) {
    return route.scope() != Route.Scope.LAZY
        && route.event().startsWith(Route.LOADING)
        && !awaitsWhichKey(route);
  }

  /** A script's spec does not say whose trigger it is, so a bare one may be which-key's own. */
  private static boolean loadsWhichKey(Keymap trigger) {
    return trigger.onlyLoads()
        && (trigger.inScript() || trigger.route().option().contains("which-key"));
  }
}
