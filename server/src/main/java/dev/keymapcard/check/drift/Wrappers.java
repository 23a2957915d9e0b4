package dev.keymapcard.check.drift;

import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Route;
import dev.keymapcard.keys.KeyDialect;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.LiveKeymap;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.nvim.Verdict;
import java.util.Set;

/** Plugins that take a key and fall back on the user's, as those for completion and pairs do. */
final class Wrappers {
  private Wrappers() {}

  /** Whether a live keymap holds the entry's action, and so can pass the key on to it. */
  static boolean fallsBackOn(Keymap entry, LiveKeymap live, Leaders leaders, Snapshot editor) {
    if (!entry.knows(Field.ACTION)) {
      return false;
    }
    // What is kept of a lazy key is its stub.
    if (entry.action().lua() || entry.route().scope() == Route.Scope.LAZY) {
      for (LiveKeymap.Kept kept : live.kept()) {
        boolean describedSo = kept.desc().equals(entry.desc()) && !kept.desc().equals(live.desc());
        if (kept.rhs() == null && (describedSo || isKept(entry, kept, live, editor))) {
          return true;
        }
      }
    }
    if (entry.action().lua() || (live.isFunction() && live.kept().isEmpty())) {
      return false;
    }
    Keys action = Likeness.normalize(entry.action().text(), leaders);
    String rhs = live.rhs();
    if (rhs == null) {
      return live.kept().stream()
          .anyMatch(
              kept ->
                  kept.rhs() != null && KeyDialect.parseListedAction(kept.rhs()).equals(action));
    }
    // Vimscript plugins add their own <Plug> or <SNR> map to what they find.
    Keys chained = KeyDialect.parseListedAction(rhs);
    return !action.isEmpty()
        && chained.size() > action.size()
        && chained.startsWith(action)
        && chained.from(action.size()).isInternal();
  }

  private static boolean isKept(
      Keymap entry, LiveKeymap.Kept kept, LiveKeymap live, Snapshot editor) {
    String action = entry.action().text();
    return editor.judge(action, live.function()) == Verdict.OTHER
        && editor.judge(action, kept.function()) != Verdict.OTHER;
  }

  /** Whether a buffer's keymap decides at each press, and may then look up the global one. */
  static boolean mayFallBack(LiveKeymap local) {
    return Set.of(Mode.INSERT, Mode.SELECT, Mode.COMMAND).contains(local.mode())
        && (local.isFunction() || local.flags().expr());
  }
}
