package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.check.lint.Duplicate;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.edit.Layout;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.IgnoreMarker;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.text.Span;
import dev.keymapcard.text.Wording;
import java.util.ArrayList;
import java.util.List;

/** Takes a duplicate out of the modes in which it clashes, and removes it if those are all. */
final class RemoveDuplicate implements Fix {
  private static final String TITLE = "Remove this duplicate";

  @Override
  public boolean answers(Code code) {
    return code == Duplicate.CODE;
  }

  @Override
  public void offer(Workbench bench, Finding finding) {
    Keymap keymap = finding.keymap();
    if (keymap == null) {
      return;
    }

    Span entry = keymap.origin().entry();
    if (!finding.modes().containsAll(keymap.modes())) {
      ModeChange.without(keymap, finding.modes())
          .offer(
              TITLE + " from " + Wording.list(Mode.titles(finding.modes()), "and") + " mode",
              bench,
              finding);
    } else if (entry != null) {
      bench.offer(
          TITLE,
          finding,
          List.of(removal(bench, Layout.withSemicolon(entry))),
          effect -> effect.removesOnly(keymap));
    }
  }

  /** The user's comments stay. An ignore comment goes, or it would pass to the next entry. */
  private static List<Edit> removal(Workbench bench, Span entry) {
    Span reach = Layout.withComments(entry);
    List<Edit> edits = new ArrayList<>();
    List<String> kept = new ArrayList<>();
    int end = entry.end();
    for (Span comment : bench.commentsIn(reach)) {
      if (!comment.text().contains(IgnoreMarker.TEXT)) {
        if (entry.contains(comment)) {
          kept.add(comment.text().strip());
        }
      } else if (comment.start() < entry.start()) {
        edits.add(Layout.remove(comment));
      } else {
        end = Math.max(end, comment.end());
      }
    }
    edits.add(Layout.replaceByComments(entry.source().span(entry.start(), end), kept));
    return edits;
  }
}
