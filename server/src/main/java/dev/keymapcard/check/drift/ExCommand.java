package dev.keymapcard.check.drift;

import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Mode;
import java.util.Optional;
import java.util.Set;

/** The command that an action runs, whichever way the action spells that. */
final class ExCommand {
  private ExCommand() {}

  /** The command's keys, if the action is one command that gets no range from the mode. */
  static Optional<Keys> of(Keys action, Mode mode) {
    int end = action.size() - 1;
    if (mode == Mode.NORMAL && end == 1 && action.get(0).is("<C-w>")) {
      return Optional.of(Keys.literal("wincmd ").then(action.from(1)));
    }
    if (end < 2 || !(action.get(end).is("<CR>") || action.get(end).is("<NL>"))) {
      return Optional.empty();
    }
    boolean leavesVisual = mode == Mode.VISUAL || mode == Mode.SELECT;
    boolean colonWorks =
        mode == Mode.NORMAL || mode == Mode.OPERATOR || (leavesVisual && action.get(1).is("<C-u>"));
    if (!action.get(0).is("<Cmd>") && !(colonWorks && action.get(0).is(":"))) {
      return Optional.empty();
    }
    int start = 1;
    while (start < end && Set.of(":", "<Space>", "<C-u>").contains(action.get(start).toString())) {
      start++;
    }
    while (end > start && action.get(end - 1).is("<Space>")) {
      end--;
    }
    return Optional.of(action.first(end).from(start));
  }
}
