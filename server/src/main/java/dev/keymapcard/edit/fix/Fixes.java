package dev.keymapcard.edit.fix;

import dev.keymapcard.check.Finding;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.text.Span;
import java.util.List;

/** Every fix, in the order in which they are offered. */
public final class Fixes {
  private static final List<Fix> CURES =
      List.of(
          new Respell(),
          new EndCommand(),
          new CureAction(/* isSafeUnasked= */ true),
          new CureAction(/* isSafeUnasked= */ false),
          new LeaveTypingModes(),
          new MarkAsLua(),
          new VisualAlone(),
          new MendMode(),
          new WriteRemap(),
          new SwitchRemap(),
          new DeferCall(),
          new MendScope(),
          new YieldDefault(),
          new Rebind(),
          new RemoveDuplicate(),
          new TakeLiveAction(),
          new TakeLiveDescription(),
          new MendLeader(),
          new Parenthesize());

  private Fixes() {}

  public static void offerCures(Workbench bench, Finding finding) {
    offerEach(CURES, bench, finding);
  }

  /** The comments that accept a finding as it is. */
  public static void offerAcceptance(Workbench bench, Finding finding) {
    offerEach(List.of(new Accept(), new AcceptInLua()), bench, finding);
  }

  /** Only the fixes that cannot change what a working key does. */
  static void offerSafe(Workbench bench, Finding finding) {
    List<Fix> safe =
        CURES.stream().filter(fix -> fix.isSafeUnasked() && !fix.isGuessFor(finding)).toList();
    offerEach(safe, bench, finding);
  }

  /** Only the edits that make the source say what Neovim has. */
  public static void offerLiveValues(Workbench bench, Finding finding) {
    offerEach(List.of(new TakeLiveAction(), new TakeLiveDescription()), bench, finding);
  }

  private static void offerEach(List<Fix> fixes, Workbench bench, Finding finding) {
    Maker maker = finding.keymap() == null ? Maker.USER : finding.keymap().route().maker();
    Keymap keymap = finding.keymap();
    Span focus = finding.focus();
    boolean inScript =
        (keymap != null && keymap.route().syntax().script())
            || (focus != null && focus.source().path().filter(ParsedFiles::isScript).isPresent());
    for (Fix fix : fixes) {
      if (fix.answers(finding.code()) && fix.suits(maker) && fix.edits(inScript)) {
        fix.offer(bench, finding);
      }
    }
  }
}
