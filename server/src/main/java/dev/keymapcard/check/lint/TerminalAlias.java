package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Mode;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;

/** A key that a terminal cannot tell from another. */
public final class TerminalAlias implements LintCheck {
  public static final Code CODE =
      new Code("terminal-alias", Severity.INFO, "A terminal sends the same byte for two keys");

  private static final Map<String, String> TERMINAL_ALIASES =
      Map.of("<C-i>", "<Tab>", "<C-m>", "<CR>", "<C-[>", "<Esc>");

  @Override
  public Code code() {
    return CODE;
  }

  @Override
  public Optional<Finding> ofMapping(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    String first = mapping.keys().get(0).toString();
    String plain = TERMINAL_ALIASES.get(first);
    if (plain != null && !KeyNotation.parseAction(keymap.action().text()).equals(mapping.keys())) {
      Finding.Builder finding =
          Finding.of(
                  CODE,
                  "many terminals send "
                      + first
                      + " as "
                      + plain
                      + ", so one of the two takes the other")
              .about(keymap, Field.KEY);
      keymap.modes().stream()
          .flatMap(mode -> context.table().at(mode, plain + mapping.keys().from(1)).stream())
          .findFirst()
          .ifPresent(other -> finding.related(plain + " at", other.keymap().origin()));
      return Optional.of(finding.build());
    }
    // Taking <C-m> or <C-[> with Enter or Esc loses nothing; taking <C-i> loses the jump forward.
    if (first.equals("<Tab>")
        && mapping.keys().size() == 1
        && keymap.modes().contains(Mode.NORMAL)
        && context.table().at(Mode.NORMAL, "<C-i>").isEmpty()) {
      return Optional.of(
          Finding.of(CODE, keymap.key() + " also takes <C-i>, which jumps forward")
              .about(keymap, Field.KEY)
              .modes(EnumSet.of(Mode.NORMAL))
              .help("map <C-i> to itself, if your terminal tells the two apart")
              .build());
    }
    return Optional.empty();
  }
}
