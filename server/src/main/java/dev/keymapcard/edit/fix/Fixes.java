package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Maker;
import java.util.List;

/** Every fix, in the order in which they are offered. */
public final class Fixes {
  private static final List<Fix> ALL =
      List.of(
          new Respell(),
          new EndCommand(),
          new MarkAsLua(),
          new VisualAlone(),
          new MendMode(),
          new WriteRemap(),
          new YieldDefault(),
          new Rebind(),
          new RemoveDuplicate(),
          new TakeLiveAction(),
          new TakeLiveDescription(),
          new MendLeader(),
          new Parenthesize(),
          new Accept());

  private Fixes() {}

  public static void offer(Workbench bench, Finding finding) {
    offerEach(ALL, bench, finding);
  }

  /** Only the edits that make the source say what Neovim has. */
  public static void offerLiveValues(Workbench bench, Finding finding) {
    offerEach(List.of(new TakeLiveAction(), new TakeLiveDescription()), bench, finding);
  }

  private static void offerEach(List<Fix> fixes, Workbench bench, Finding finding) {
    Maker maker = finding.keymap() == null ? Maker.USER : finding.keymap().route().maker();
    for (Fix fix : fixes) {
      if (fix.answers(finding.code()) && fix.suits(maker)) {
        fix.offer(bench, finding);
      }
    }
  }
}
