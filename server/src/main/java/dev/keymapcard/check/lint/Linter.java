package dev.keymapcard.check.lint;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.text.Location;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lints one config again and again, as it is edited. It checks only the keymaps that are new
 * objects, and those whose checks asked the {@link KeyTable} about them. It is for one thread.
 */
public final class Linter {
  /** Beyond so many, mending the table may cost more than building it. */
  private static final int MAX_CHANGES = 1000;

  private @Nullable Results last;

  /** The same as {@link Lint#check}. */
  public List<Finding> check(Declarations declarations) {
    Results results = last;
    // A check that throws must not leave half an update for the next call.
    last = null;
    if (results == null || !results.update(declarations)) {
      results = new Results(declarations);
    }
    last = results;
    return results.findings(declarations);
  }

  /** What the checks said of one entry, and what they asked in order to say it. */
  @SuppressWarnings("ArrayRecordComponent") // Verdicts are never compared.
  private record Verdict(
      Mapping entry, List<Finding> ofEntry, List<Finding> ofMapping, int[] questions) {}

  /** A verdict for each keymap. */
  private static final class Results {
    private final Questions questions = new Questions();
    private final LintContext context;
    private final Keymap[] keymaps;
    private final Verdict[] verdicts;
    private final BitSet faulty = new BitSet();

    Results(Declarations declarations) {
      context = LintContext.of(declarations, questions);
      keymaps = declarations.keymaps().toArray(new Keymap[0]);
      verdicts = new Verdict[keymaps.length];
      List<Mapping> entries = context.table().all();
      questions.take();
      for (Mapping entry : entries) {
        judge(entry);
      }
    }

    /** Catches up with an edit, or says that it is too large for that. */
    @SuppressWarnings("ReferenceEquality") // An entry that was not read again is the same object.
    boolean update(Declarations declarations) {
      if (declarations.keymaps().size() != keymaps.length
          || !declarations.leaders().leader().equals(context.leaders().leader())
          || !declarations.leaders().localLeader().equals(context.leaders().localLeader())) {
        return false;
      }
      List<Mapping> changed = new ArrayList<>();
      int order = 0;
      for (Keymap keymap : declarations.keymaps()) {
        if (keymap != keymaps[order]) {
          if ((keymap.isPreset() && !context.hasPresets())
              || changed.size() > Math.min(MAX_CHANGES, keymaps.length / 2)) {
            return false;
          }
          changed.add(Mapping.of(keymap, context.leaders(), order));
        }
        order++;
      }
      for (Mapping entry : changed) {
        keymaps[entry.order()] = entry.keymap();
        context.table().replace(entry);
      }
      for (Verdict verdict : verdicts) {
        if (questions.isAnyOutdated(verdict.questions())
            && verdict.entry().keymap() == keymaps[verdict.entry().order()]) {
          judge(verdict.entry());
        }
      }
      for (Mapping entry : changed) {
        judge(entry);
      }
      questions.settle();
      return true;
    }

    private void judge(Mapping entry) {
      List<Finding> ofEntry = Lint.ofEntry(entry.keymap(), context);
      List<Finding> ofMapping = Lint.ofMapping(entry, context);
      verdicts[entry.order()] = new Verdict(entry, ofEntry, ofMapping, questions.take());
      faulty.set(entry.order(), !ofEntry.isEmpty() || !ofMapping.isEmpty());
    }

    /** In the order of their places, and at one place entry by entry. */
    List<Finding> findings(Declarations declarations) {
      List<Finding> findings = Lint.ofProblemsAndLeaders(declarations);
      List<Finding> ofMappings = new ArrayList<>();
      for (int i = faulty.nextSetBit(0); i >= 0; i = faulty.nextSetBit(i + 1)) {
        findings.addAll(verdicts[i].ofEntry());
        ofMappings.addAll(verdicts[i].ofMapping());
      }
      findings.addAll(ofMappings);
      findings.sort(new ByPlace());
      return findings;
    }
  }

  private static final class ByPlace implements Comparator<Finding> {
    @Override
    public int compare(Finding first, Finding second) {
      Location a = requireNonNull(first.origin()).location();
      Location b = requireNonNull(second.origin()).location();
      return !a.file().equals(b.file())
          ? a.file().compareTo(b.file())
          : a.line() != b.line() ? a.line() - b.line() : a.column() - b.column();
    }
  }
}
