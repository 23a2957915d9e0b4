package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
      return Optional.empty();
    }
    Keymap other = longer.values().iterator().next().keymap();
    return Optional.of(
        Finding.of(
                CODE,
                keymap.key()
                    + " waits for 'timeoutlen', because "
                    + other.key()
                    + " starts with it")
            .about(keymap, Field.KEY)
            .modes(longer.keySet())
            .related("longer", other.origin())
            .build());
  }

  private static Optional<Mapping> findLonger(Mapping mapping, Mode mode, KeyTable table) {
    Keymap keymap = mapping.keymap();
    List<Mapping> longer = table.continuing(mode, mapping.keys().toString());
    // Waiting costs nothing when the key does nothing, as a leader mapped to <Nop> does.
    if (longer.isEmpty()
        || mode.isAbbreviation()
        || (keymap.knows(Field.ACTION)
            && KeyNotation.parseAction(keymap.action().text()).isEmpty())) {
      return Optional.empty();
    }
    return longer.stream()
        .filter(other -> delays(other, mapping))
        .min(Comparator.comparing(other -> other.keys().toString()));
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
