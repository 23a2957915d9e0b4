package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A key that waits, because the keys of another entry start with it. */
public final class PrefixDelay implements LintCheck {
  public static final Code CODE =
      new Code(
          "prefix-delay", Severity.INFO, "A keymap waits, because it is the prefix of another");

  /** The motions that are whole after one key. Comma and semicolon often serve as leaders. */
  private static final Set<String> MOTIONS =
      Set.of("h j k l w b e W B E 0 ^ $ G n N % ( ) { } H M L".split(" ", -1));

  private static final Set<Mode> MOTION_MODES = EnumSet.of(Mode.NORMAL, Mode.VISUAL, Mode.OPERATOR);

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    Map<Mode, Mapping> longer = new EnumMap<>(Mode.class);
    for (Mode mode : keymap.modes()) {
      Mapping other = findLonger(mapping, mode, context.table());
      if (other != null) {
        longer.put(mode, other);
      }
    }
    if (longer.isEmpty()) {
      Optional<Finding> finding =
          context.hasPresets() ? ofDelayedPreset(mapping, context.table()) : Optional.empty();
      return finding.isPresent() ? finding : ofDelayedMotion(mapping, context.table());
    }
    Keymap other = longer.values().iterator().next().keymap();
    return Optional.of(
        Finding.of(
                CODE,
                keymap.key()
                    + " waits for 'timeoutlen', because "
                    + (other.isPreset() ? "the framework's " : "")
                    + other.key()
                    + " starts with it")
            .about(keymap, Field.KEY)
            .modes(longer.keySet())
            .related(other.isPreset() ? "switched on at" : "longer", other.origin())
            .build());
  }

  /** A default has no line of its own, so its wait is reported at the key that causes it. */
  private static Optional<Finding> ofDelayedPreset(Mapping mapping, KeyTable table) {
    Map<Mode, Keymap> shorter = new EnumMap<>(Mode.class);
    for (Mode mode : mapping.keymap().modes()) {
      for (Mapping preset : presetsAtStart(mapping, mode, table)) {
        if (canWait(preset, mode)
            && delays(mapping, preset)
            && !waitsAlready(preset, mode, table)) {
          shorter.putIfAbsent(mode, preset.keymap());
        }
      }
    }
    if (shorter.isEmpty()) {
      return Optional.empty();
    }
    Keymap preset = shorter.values().iterator().next();
    return Optional.of(
        Finding.of(
                CODE,
                mapping.keymap().key()
                    + " makes the framework's "
                    + preset.key()
                    + " wait for 'timeoutlen'")
            .about(mapping.keymap(), Field.KEY)
            .modes(shorter.keySet())
            .related("switched on at", preset.origin())
            .build());
  }

  /** The framework's mappings that some keys start with, on keys that the user has left alone. */
  private static List<Mapping> presetsAtStart(Mapping longer, Mode mode, KeyTable table) {
    List<Mapping> presets = new ArrayList<>();
    int end = 0;
    for (int i = 1; i < Math.min(longer.keys().size(), KeyTable.MAX_PREFIX_NOTATION); i++) {
      end += longer.keys().get(i - 1).toString().length();
      List<Mapping> there = table.at(mode, longer.notation().substring(0, end));
      if (!there.isEmpty() && there.size() <= KeyTable.MAX_RIVALS && arePresets(there)) {
        presets.addAll(there);
      }
    }
    return presets;
  }

  private static boolean arePresets(List<Mapping> mappings) {
    for (Mapping mapping : mappings) {
      if (!mapping.keymap().isPreset()) {
        return false;
      }
    }
    return true;
  }

  /** Of those that make it wait, the first by its keys. */
  private static @Nullable Mapping findLonger(Mapping mapping, Mode mode, KeyTable table) {
    List<Mapping> longer = table.continuing(mode, mapping.notation());
    if (longer.isEmpty() || !canWait(mapping, mode)) {
      return null;
    }
    Mapping first = null;
    for (Mapping other : longer) {
      if ((first == null || other.notation().compareTo(first.notation()) < 0)
          && !other.keymap().sharesOptionWith(mapping.keymap())
          && delays(other, mapping)) {
        first = other;
      }
    }
    return first;
  }

  /** Waiting costs nothing when the key does nothing, as a leader mapped to {@code <Nop>} does. */
  private static boolean canWait(Mapping mapping, Mode mode) {
    return !mode.isAbbreviation() && !mapping.keymap().disablesItsKeys();
  }

  private static boolean waitsAlready(Mapping preset, Mode mode, KeyTable table) {
    for (Mapping other : table.continuing(mode, preset.notation())) {
      if (other.keymap().isPreset() && delays(other, preset)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Said once for each motion, at the first key that delays it. A leader is given up on purpose.
   */
  private static Optional<Finding> ofDelayedMotion(Mapping mapping, KeyTable table) {
    Keymap keymap = mapping.keymap();
    if (mapping.keys().size() < 2 || keymap.keys().startsWithLeader()) {
      return Optional.empty();
    }
    String motion = mapping.keys().get(0).toString();
    if (!MOTIONS.contains(motion)) {
      return Optional.empty();
    }
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Mode mode : keymap.modes()) {
      if (MOTION_MODES.contains(mode)
          && table.at(mode, motion).isEmpty()
          && isFirstToDelay(mapping, table.after(mode, motion))) {
        modes.add(mode);
      }
    }
    if (modes.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(CODE, keymap.key() + " makes the built-in " + motion + " wait for 'timeoutlen'")
            .about(keymap, Field.KEY)
            .modes(modes)
            .help("start it with a key that is no motion, such as the leader")
            .build());
  }

  private static boolean isFirstToDelay(Mapping mapping, List<Mapping> afterMotion) {
    for (Mapping other : afterMotion) {
      if (!other.keymap().isPreset() && !other.keymap().keys().startsWithLeader()) {
        return other.order() == mapping.order();
      }
    }
    return false;
  }

  private static boolean delays(Mapping longer, Mapping shorter) {
    Keymap other = longer.keymap();
    Keymap keymap = shorter.keymap();
    boolean together =
        (!other.guard().conditional()
                || !keymap.guard().conditional()
                || other.guard().goesWith(keymap.guard()))
            && (longer.place().isEmpty()
                || shorter.place().isEmpty()
                || longer.place().equals(shorter.place()));
    // nowait holds against a global map from a buffer, and otherwise only against an earlier one.
    boolean nowaitHolds =
        keymap.flags().nowait()
            && (longer.place().equals(shorter.place())
                ? longer.order() < shorter.order()
                : longer.place().isEmpty());
    return together && !nowaitHolds;
  }
}
