package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.LazyPattern;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A recursive keymap that comes back to itself before any command could fail and so end it. */
public final class RecursiveLoop implements LintCheck {

  private static final String LOOPS = " is recursive, and triggers itself without end";

  /** How many keymaps in a row are followed, and how many keys of each. */
  private static final int MAX_STEPS = 32;

  private static final LazyPattern HARMLESS_PAIR = new LazyPattern("\"[\\w+*]|z[ztbv]|m[a-z'`]");
  private static final LazyPattern COUNTED = new LazyPattern("[1-9]\\D.*");

  private static final Set<Mode> COMMANDING = Set.of(Mode.NORMAL, Mode.VISUAL);
  private static final Set<Mode> TYPING = Set.of(Mode.INSERT, Mode.COMMAND);

  @Override
  public Code code() {
    return FailingAction.CODE;
  }

  /** Whether a finding is this check's, as others share its code. */
  public static boolean found(Finding finding) {
    return finding.code() == FailingAction.CODE && finding.headline().endsWith(LOOPS);
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    if (keymap.route().maker().byModule() || !isRecursive(keymap)) {
      return Optional.empty();
    }
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Mode mode : keymap.modes()) {
      if (!mode.isAbbreviation() && mode != Mode.LANGUAGE && loops(mapping, mode, context)) {
        modes.add(mode);
      }
    }
    return modes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.of(code(), keymap.key() + LOOPS)
                .about(keymap, Field.ACTION)
                .modes(modes)
                .help("switch remap off, so that its keys are the built-in ones")
                .build());
  }

  private static boolean isRecursive(Keymap keymap) {
    return Expansion.isPlainKeys(keymap) && !keymap.flags().noremap();
  }

  private static boolean loops(Mapping start, Mode mode, LintContext context) {
    Mapping current = start;
    for (int step = 0; step < MAX_STEPS; step++) {
      List<Mapping> next = triggeredBy(current, mode, context);
      if (next.size() != 1 || !isRecursive(next.get(0).keymap())) {
        return false;
      }
      current = next.get(0);
      if (current.order() == start.order()) {
        return true;
      }
      if (!existsWith(current.keymap(), start.keymap())) {
        return false;
      }
    }
    return false;
  }

  private static boolean existsWith(Keymap other, Keymap start) {
    Route route = other.route();
    return (!other.guard().conditional() || other.guard().goesWith(start.guard()))
        && (route.event().isEmpty() || route.event().equals(start.route().event()));
  }

  /** The entries on the first keys of an action that are sure to be looked up, and are mapped. */
  private static List<Mapping> triggeredBy(Mapping mapping, Mode mode, LintContext context) {
    Keys rest = context.leaders().expand(KeyNotation.parse(mapping.keymap().action().text()));
    // Neovim does not map the first key of an action that starts with its own keys.
    boolean exempt = rest.startsWith(mapping.keys());
    for (int step = 0; step < MAX_STEPS && !rest.isEmpty(); step++) {
      List<Mapping> found =
          exempt && step == 0 ? List.of() : Expansion.mappingsAtStart(rest, mode, context.table());
      int harmless = harmlessStart(rest, mode);
      if (!found.isEmpty() || harmless == 0) {
        return found;
      }
      rest = rest.from(harmless);
    }
    return List.of();
  }

  /** How many of the first keys can neither fail nor leave the mode. */
  private static int harmlessStart(Keys keys, Mode mode) {
    if (TYPING.contains(mode)) {
      return keys.get(0).isPrintable() ? 1 : 0;
    }
    String start = keys.first(Math.min(2, keys.size())).toString();
    if (!COMMANDING.contains(mode)) {
      return 0;
    }
    return HARMLESS_PAIR.matcher(start).matches() ? 2 : COUNTED.matcher(start).matches() ? 1 : 0;
  }
}
