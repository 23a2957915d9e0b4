package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A key that waits, because the keys of another entry start with it. */
public final class PrefixDelay implements LintCheck {
  public static final Code CODE =
      new Code(
          "prefix-delay", Severity.INFO, "A keymap waits, because it is the prefix of another");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    Map<Mode, Mapping> longer = new EnumMap<>(Mode.class);
    for (Mode mode : keymap.modes()) {
      findLonger(mapping, mode, context.table()).ifPresent(other -> longer.put(mode, other));
    }
    if (longer.isEmpty()) {
      return ofDelayedPreset(mapping, context.table())
          .or(() -> ofDelayedMotion(mapping, context.table()));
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
      for (Mapping preset : table.delayedPresets(mode, mapping)) {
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

  private static Optional<Mapping> findLonger(Mapping mapping, Mode mode, KeyTable table) {
    List<Mapping> longer = table.continuing(mode, mapping.keys().toString());
    if (longer.isEmpty() || !canWait(mapping, mode)) {
      return Optional.empty();
    }
    return longer.stream()
        .filter(
            other -> !other.keymap().sharesOptionWith(mapping.keymap()) && delays(other, mapping))
        .min(Comparator.comparing(other -> other.keys().toString()));
  }

  /** Waiting costs nothing when the key does nothing, as a leader mapped to {@code <Nop>} does. */
  private static boolean canWait(Mapping mapping, Mode mode) {
    return !mode.isAbbreviation() && !mapping.keymap().disablesItsKeys();
  }

  private static boolean waitsAlready(Mapping preset, Mode mode, KeyTable table) {
    return table.continuing(mode, preset.keys().toString()).stream()
        .anyMatch(other -> other.keymap().isPreset() && delays(other, preset));
  }

  /**
   * Said once for each motion, at the first key that delays it. A leader is given up on purpose.
   */
  private static Optional<Finding> ofDelayedMotion(Mapping mapping, KeyTable table) {
    Keymap keymap = mapping.keymap();
    Set<Mode> modes = table.motionModesFirstDelayedBy(mapping);
    if (modes.isEmpty()) {
      return Optional.empty();
    }
    String motion = mapping.keys().first(1).toString();
    return Optional.of(
        Finding.of(CODE, keymap.key() + " makes the built-in " + motion + " wait for 'timeoutlen'")
            .about(keymap, Field.KEY)
            .modes(modes)
            .help("start it with a key that is no motion, such as the leader")
            .build());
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
