package dev.keymapcard.check.lint;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.keymap.Action;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Key;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    if (plain != null && !losesNothing(mapping, plain + mapping.keys().from(1), context)) {
      Finding.Builder finding =
          Finding.of(
                  CODE,
                  "many terminals send "
                      + first
                      + " as "
                      + plain
                      + ", so one of the two takes the other")
              .about(keymap, Field.KEY)
              .help("use another key, unless your terminal tells the two apart");
      for (Mode mode : keymap.modes()) {
        List<Mapping> twins = context.table().at(mode, plain + mapping.keys().from(1));
        if (!twins.isEmpty()) {
          finding.related(plain + " at", twins.get(0).keymap().origin());
          break;
        }
      }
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
    return sentOtherwise(mapping, context);
  }

  /** Whether it stands for itself or its twin, or does what its twin does. */
  private static boolean losesNothing(Mapping mapping, String twin, LintContext context) {
    Keymap keymap = mapping.keymap();
    Keys action = KeyNotation.parseAction(keymap.action().text());
    if (action.equals(mapping.keys()) || action.toString().equals(twin)) {
      return true;
    }
    for (Mode mode : keymap.modes()) {
      if (!anyDoes(keymap.action(), context.table().at(mode, twin))) {
        return false;
      }
    }
    return true;
  }

  private static boolean anyDoes(Action action, List<Mapping> mappings) {
    for (Mapping mapping : mappings) {
      if (mapping.keymap().action().equals(action)) {
        return true;
      }
    }
    return false;
  }

  private static Optional<Finding> sentOtherwise(Mapping mapping, LintContext context) {
    Keymap keymap = mapping.keymap();
    Key first = mapping.keys().get(0);
    String other = otherName(first);
    if (other == null) {
      return Optional.empty();
    }
    String twin = other + mapping.keys().from(1);
    Set<Mode> modes = EnumSet.noneOf(Mode.class);
    for (Mode mode : keymap.modes()) {
      if (context.table().at(mode, twin).isEmpty()) {
        modes.add(mode);
      }
    }
    return modes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Finding.of(
                    CODE,
                    "some terminals send "
                        + (first.is("<C-_>") ? "Ctrl-/" : first.toString())
                        + " as "
                        + other
                        + ", which is not mapped")
                .about(keymap, Field.KEY)
                .modes(modes)
                .help("map " + twin + " too")
                .build());
  }

  /** Terminfo numbers the function keys on: from 13 with Shift, 25 with Ctrl, 37 with both. */
  private static @Nullable String otherName(Key key) {
    if (key.is("<C-/>") || key.is("<C-_>")) {
      return key.is("<C-/>") ? "<C-_>" : "<C-/>";
    }
    int offset =
        switch (key.modifiers()) {
          case Key.SHIFT -> 12;
          case Key.CTRL -> 24;
          case Key.CTRL | Key.SHIFT -> 36;
          default -> 0;
        };
    return offset > 0 && key.base().startsWith("F") && key.base().matches("F([1-9]|1[0-2])")
        ? "<F" + (Integer.parseInt(key.base().substring(1)) + offset) + ">"
        : null;
  }
}
