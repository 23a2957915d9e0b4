package dev.keymapcard.check.lint;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import java.util.Collections;
import java.util.Optional;

/** A check of an action that is known in full, and is not Lua. */
abstract class ActionCheck implements LintCheck {
  abstract Optional<ActionFault> faultOf(Keymap keymap);

  @Override
  public final Optional<Finding> ofEntry(Keymap keymap, LintContext context) {
    if (keymap.docOnly()
        || keymap.action().lua()
        || !keymap.knows(Field.ACTION)
        || !keymap.knows(Field.LUA)
        || !keymap.knows(Field.EXPR)
        || LuaAsKeys.looksLikeLua(keymap)) {
      return Optional.empty();
    }
    ActionFault fault = faultOf(keymap).orElse(null);
    if (fault == null || startsAnotherKeymap(keymap, context)) {
      return Optional.empty();
    }
    Finding.Builder finding =
        Finding.of(code(), keymap.key() + " " + fault.complaint())
            .about(keymap, Field.ACTION)
            .modes(fault.modes())
            .help(fault.help());
    return Optional.of((fault.proven() ? finding : finding.asNote()).build());
  }

  /** With {@code remap}, a colon that is mapped itself is no colon. */
  private static boolean startsAnotherKeymap(Keymap keymap, LintContext context) {
    if (keymap.flags().expr() || (keymap.flags().noremap() && keymap.knows(Field.NOREMAP))) {
      return false;
    }
    Keys action = KeyNotation.parse(keymap.action().text());
    return context.table().all().stream()
        .map(Mapping::keymap)
        .anyMatch(
            other ->
                !other.keys().isEmpty()
                    && action.startsWith(other.keys())
                    && !other.keys().equals(keymap.keys())
                    && !Collections.disjoint(other.modes(), keymap.modes()));
  }
}
