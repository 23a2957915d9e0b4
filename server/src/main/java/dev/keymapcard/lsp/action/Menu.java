package dev.keymapcard.lsp.action;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.check.Severity;
import dev.keymapcard.check.drift.Missing;
import dev.keymapcard.check.drift.Undeclared;
import dev.keymapcard.edit.Adoption;
import dev.keymapcard.edit.ModuleKeys;
import dev.keymapcard.edit.Offer;
import dev.keymapcard.edit.Refactorings;
import dev.keymapcard.edit.Workbench;
import dev.keymapcard.edit.fix.Fixes;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Keys;
import dev.keymapcard.lsp.diagnostics.Diagnostics;
import dev.keymapcard.lsp.workspace.Analysis;
import dev.keymapcard.lsp.workspace.OpenFile;
import dev.keymapcard.lsp.workspace.Workspace;
import dev.keymapcard.text.SourceText;
import dev.keymapcard.text.Span;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.eclipse.lsp4j.CodeActionKind;
import org.jspecify.annotations.Nullable;

/**
 * The offers at a place, the likeliest first.
 *
 * @param needs what mends a finding or gives an entry what it lacks
 * @param options what is a matter of taste
 * @param preferred the likeliest cure, if there is one
 * @param previewed the entry that can be previewed, if there is one
 */
record Menu(
    List<Offer> needs, List<Offer> options, @Nullable Offer preferred, @Nullable Span previewed) {
  private static final int MAX_FINDINGS = 8;
  private static final int MAX_ADOPTIONS = 20;

  /** {@code wanted} tests a kind of code action. */
  static Menu at(OpenFile file, Span range, Predicate<String> wanted) {
    List<Keymap> keymaps = atCursor(range, file::keymapsAt);
    Keymap keymap = keymaps.isEmpty() ? null : keymaps.get(0);
    Span reach = keymap == null ? range : OpenFile.entryOf(keymap);
    Workbench bench = benchFor(file);
    boolean rewrites =
        wanted.test(CodeActionKind.RefactorRewrite)
            && keymaps.stream().noneMatch(each -> each.route().syntax().script());
    Keymap own = rewrites && keymap != null && !keymap.route().maker().byModule() ? keymap : null;

    List<Finding> findings =
        wanted.test(CodeActionKind.QuickFix) ? findingsAt(file, range, reach) : List.of();
    findings.forEach(finding -> Fixes.offerCures(bench, finding));
    Offer preferred = bench.offers().stream().findFirst().orElse(null);
    if (own != null) {
      Refactorings.offerCompletions(bench, own);
    }
    findings.forEach(finding -> Fixes.offerAcceptance(bench, finding));
    int needs = bench.offers().size();

    if (own != null) {
      offerOptions(file, bench, own);
    } else if (rewrites && keymap == null) {
      DefaultActions.offer(file, bench, atCursor(range, file::defaultsAt));
    } else if (rewrites) {
      ModuleKeys.movable(keymaps)
          .forEach(moved -> new ModuleKeys(bench, moved, null).offerSwitchOff());
    }
    List<Offer> all = bench.offers();
    boolean previews = keymap != null && !keymap.hidden() && wanted.test(CodeActionKind.Empty);
    return new Menu(
        all.subList(0, needs), all.subList(needs, all.size()), preferred, previews ? reach : null);
  }

  private static List<Finding> findingsAt(OpenFile file, Span range, Span reach) {
    return Diagnostics.shown(file.workspace(), file.analysis()).stream()
        .filter(
            finding ->
                concerns(finding, range)
                    || (finding.keymap() != null
                        && reach.equals(finding.keymap().origin().entry())))
        // The cure for these is a rebuild; taking over what is live would undo the user's edit.
        .filter(
            finding -> finding.code() != Missing.CODE && !file.analysis().awaitsRebuild(finding))
        .limit(MAX_FINDINGS)
        .toList();
  }

  private static void offerOptions(OpenFile file, Workbench bench, Keymap keymap) {
    Refactorings.offerPlacements(bench, keymap);
    Adoption.offer(
        bench,
        file.drift().stream()
            .filter(finding -> finding.code() == Undeclared.CODE)
            .sorted(Comparator.comparingInt(finding -> -likeness(finding, keymap)))
            .limit(MAX_ADOPTIONS)
            .toList(),
        keymap);
    // Going back to what was built is a choice and no cure, so it comes last.
    file.driftOf(keymap).stream()
        .filter(
            finding ->
                file.analysis().awaitsRebuild(finding) || finding.severity() == Severity.INFO)
        .filter(finding -> !file.analysis().wasEdited(keymap))
        .forEach(finding -> Fixes.offerLiveValues(bench, finding));
  }

  static Workbench benchFor(OpenFile file) {
    Workspace workspace = file.workspace();
    Analysis analysis = file.analysis();
    return new Workbench(
        analysis.config(),
        workspace.editable(analysis),
        contents -> workspace.evaluateEdited(analysis.root(), contents),
        keymap -> file.freeKeys(keymap.modes(), unused -> false));
  }

  /** The keymaps at the cursor; from a line's margin, the first ones on that line. */
  private static List<Keymap> atCursor(Span range, IntFunction<List<Keymap>> atOffset) {
    SourceText source = range.source();
    List<Keymap> keymaps = atOffset.apply(range.start());
    int line = source.lineOf(range.start());
    String text = source.content().substring(source.lineStart(line), source.lineEnd(line));
    return keymaps.isEmpty()
        ? atOffset.apply(source.lineEnd(line) - text.stripLeading().length())
        : keymaps;
  }

  private static boolean concerns(Finding finding, Span range) {
    Span focus = requireNonNull(finding.focus());
    SourceText source = range.source();
    boolean sameLines =
        focus.source().equals(source)
            && source.lineOf(focus.start()) <= source.lineOf(range.end())
            && source.lineOf(focus.end()) >= source.lineOf(range.start());
    return sameLines
        && (finding.keymap() == null
            || (focus.start() <= range.end() && focus.end() >= range.start()));
  }

  /**
   * Described keymaps first, and of those the ones that share most keys with the entry at the
   * cursor.
   */
  private static int likeness(Finding undeclared, Keymap keymap) {
    Keys keys = KeyNotation.parse(requireNonNull(undeclared.key()));
    int shared = 0;
    while (shared < Math.min(keys.size(), keymap.keys().size())
        && keys.get(shared).equals(keymap.keys().get(shared))) {
      shared++;
    }
    return shared + (requireNonNull(undeclared.live()).desc().isEmpty() ? 0 : 100);
  }
}
