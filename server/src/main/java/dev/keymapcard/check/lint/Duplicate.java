package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keys.Mode;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One key that two entries take, in one mode and scope. */
public final class Duplicate implements LintCheck {
  public static final Code CODE =
      new Code("duplicate", Severity.WARNING, "One key is declared twice in one mode and scope");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    Map<Mode, Mapping> twins = new EnumMap<>(Mode.class);
    for (Mode mode : keymap.modes()) {
      findTwin(mapping, context.table().at(mode, mapping.keys().toString()))
          .ifPresent(twin -> twins.put(mode, twin));
    }
    if (twins.isEmpty()) {
      return Optional.empty();
    }
    Origin other = twins.values().iterator().next().keymap().origin();
    return Optional.of(
        Finding.of(CODE, keymap.key() + " is declared twice, and only one of the two can be mapped")
            .about(keymap, Field.KEY)
            .modes(twins.keySet())
            .detail("here", keymap.origin().location().fileAndLine())
            .related("also at", other)
            .help("remove one, or give it another key")
            .build());
  }

  private static Optional<Mapping> findTwin(Mapping mapping, List<Mapping> rivals) {
    for (int i = 0;
        i < Math.min(KeyTable.MAX_RIVALS, rivals.size()) && rivals.get(i).order() < mapping.order();
        i++) {
      Mapping rival = rivals.get(i);
      if (!rival.keymap().isPreset()
          && !rival.sharesOptionWith(mapping)
          && rival.place().equals(mapping.place())
          && rival.keymap().guard().goesWith(mapping.keymap().guard())) {
        return Optional.of(rival);
      }
    }
    return Optional.empty();
  }
}
