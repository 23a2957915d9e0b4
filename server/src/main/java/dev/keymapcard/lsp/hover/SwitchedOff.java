package dev.keymapcard.lsp.hover;

import dev.keymapcard.edit.Edit;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.List;
import java.util.Optional;

/**
 * Says why an entry gives no keymap. Loading never makes such entries, so the config is evaluated
 * again without the suspected obstacles, and only those that prove to matter are named.
 */
final class SwitchedOff {
  /** Each may cost an evaluation. */
  private static final int MAX_OBSTACLES = 6;

  private SwitchedOff() {}

  static Optional<String> at(OpenFile file, int offset) {
    List<Obstacles.Obstacle> suspects =
        Obstacles.around(file, offset).stream().limit(MAX_OBSTACLES).toList();
    if (!mapsWithout(suspects, file, offset)) {
      return Optional.empty();
    }
    List<Obstacles.Obstacle> causes = suspects;
    for (Obstacles.Obstacle suspect : suspects) {
      List<Obstacles.Obstacle> others =
          causes.stream().filter(other -> !other.equals(suspect)).toList();
      if (mapsWithout(others, file, offset)) {
        causes = others;
      }
    }
    return Optional.of(
        "**Switched off**: "
            + Wording.list(causes.stream().map(Obstacles.Obstacle::reason).toList(), "and")
            + ". It is neither mapped nor on the card."
            + file.workspace()
                .whyUnused(file.analysis())
                .map(why -> "\n- " + LiveState.unused(why))
                .orElse(""));
  }

  private static boolean mapsWithout(
      List<Obstacles.Obstacle> obstacles, OpenFile file, int offset) {
    if (obstacles.isEmpty()) {
      return false;
    }
    List<Edit> edits = obstacles.stream().map(Obstacles.Obstacle::removal).toList();
    int moved = offset + edits.stream().mapToInt(edit -> shift(edit, offset)).sum();
    return file
        .workspace()
        .evaluateEdited(file.analysis().root(), Edit.apply(edits))
        .keymaps()
        .stream()
        .anyMatch(
            keymap -> {
              Span entry = keymap.origin().entry();
              return keymap.owner() != Maker.Owner.FRAMEWORK
                  && entry != null
                  && entry.source().path().equals(file.source().path())
                  && entry.start() <= moved
                  && moved < entry.end();
            });
  }

  /** An offset inside the replaced text goes to its start. */
  private static int shift(Edit edit, int offset) {
    Span old = edit.span();
    return old.end() <= offset
        ? edit.text().length() - (old.end() - old.start())
        : Math.min(0, old.start() - offset);
  }
}
