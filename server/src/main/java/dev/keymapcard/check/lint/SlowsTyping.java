package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Wording;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** A keymap that starts with Space where text is typed. */
public final class SlowsTyping implements LintCheck {
  public static final Code CODE =
      new Code(
          "slows-typing", Severity.INFO, "A keymap in Insert or Terminal mode starts with Space");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    if (!keymap.modes().contains(Mode.INSERT) && !keymap.modes().contains(Mode.TERMINAL)) {
      return Optional.empty();
    }
    Set<Mode> modes = EnumSet.of(Mode.INSERT, Mode.TERMINAL);
    modes.retainAll(keymap.modes());
    if (mapping.keys().size() < 2 || !mapping.keys().get(0).is("<Space>")) {
      return Optional.empty();
    }
    return Optional.of(
        Finding.of(
                CODE,
                keymap.key()
                    + " makes each typed Space wait, and fires when its keys are typed as text")
            .about(keymap, Field.KEY)
            .modes(modes)
            .help(
                "take it out of "
                    + Wording.list(Mode.titles(modes), "and")
                    + " mode, or use a chord there")
            .build());
  }
}
