package dev.keymapcard.check.drift;

import dev.keymapcard.check.Code;
import dev.keymapcard.check.Finding;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Field;
import dev.keymapcard.keymap.Keymap;
import dev.keymapcard.keymap.Maker;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.nvim.Probes;
import dev.keymapcard.nvim.Snapshot;
import dev.keymapcard.text.SourceText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Compares what is declared with what a Neovim has. */
public final class Drift {
  /** In the order in which their codes are documented. */
  private static final List<DriftCheck> CHECKS =
      List.of(
          new StartupError(),
          new LeaderMismatch(),
          new Missing(),
          new ChangedAction(),
          new ChangedDescription(),
          new ChangedOptions(),
          new Shadowed(),
          new DocOnlyUnbound(),
          new UnreachedKeymap(),
          new UnknownCommand(),
          new LiveDelay(),
          new Undeclared(),
          new Unchecked());

  /**
   * What a comparison found, and how much it proved.
   *
   * @param findings causes before their effects
   * @param uncompared how many entries have a key in Neovim whose action could not be compared
   */
  public record Result(List<Finding> findings, int uncompared) {}

  private Drift() {}

  public static List<Code> codes() {
    List<Code> codes = new ArrayList<>();
    for (DriftCheck check : CHECKS) {
      codes.add(check.code());
    }
    return codes;
  }

  /**
   * Compares them with a snapshot that has the definitions of {@link #luaActions}.
   *
   * @param sources the files that the declarations came from, to lead a live keymap back to
   * @param builtIns asked for only when needed
   */
  public static Result check(
      Declarations declarations,
      List<SourceText> sources,
      Snapshot live,
      Supplier<BuiltIns> builtIns) {
    return check(CHECKS, declarations, sources, live, builtIns);
  }

  /** The same without the search for unknown commands, which reads the plugins' files. */
  public static Result checkKeys(
      Declarations declarations,
      List<SourceText> sources,
      Snapshot live,
      Supplier<BuiltIns> builtIns) {
    return check(
        CHECKS.stream().filter(check -> !(check instanceof UnknownCommand)).toList(),
        declarations,
        sources,
        live,
        builtIns);
  }

  private static Result check(
      List<DriftCheck> checks,
      Declarations declarations,
      List<SourceText> sources,
      Snapshot live,
      Supplier<BuiltIns> builtIns) {
    Comparison comparison = new Comparison(declarations, sources, live, builtIns);
    List<Finding> findings = new ArrayList<>();
    for (DriftCheck check : checks) {
      findings.addAll(check.findings(comparison));
    }
    IdentityHashMap<Keymap, Integer> positions = new IdentityHashMap<>();
    for (Keymap keymap : findings.size() < 2 ? List.<Keymap>of() : declarations.keymaps()) {
      positions.put(keymap, positions.size());
    }
    findings.sort(
        Comparator.comparingInt(
            finding ->
                finding.code() == StartupError.CODE || finding.code() == LeaderMismatch.CODE
                    ? -1
                    : positions.getOrDefault(finding.keymap(), Integer.MAX_VALUE)));
    return new Result(findings, uncompared(comparison));
  }

  private static int uncompared(Comparison comparison) {
    Set<Keymap> entries = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Sighting seen : comparison.sightings()) {
      if (seen.state() == Sighting.State.PRESENT && !seen.likeness().isProved()) {
        entries.add(seen.keymap());
      }
    }
    return entries.size();
  }

  /** The texts that Neovim must define for functions to be compared. */
  public static Set<String> luaActions(Declarations declarations) {
    Set<String> texts = new HashSet<>();
    for (Keymap keymap : declarations.keymaps()) {
      if (keymap.action().lua() && keymap.knows(Field.ACTION)) {
        texts.add(keymap.action().text());
      }
    }
    return texts;
  }

  /** What probing should bring about for these declarations. */
  public static Probes probes(Declarations declarations) {
    List<Keymap> waiting = new ArrayList<>();
    Set<String> events = new HashSet<>();
    for (Keymap keymap : declarations.keymaps()) {
      if (mayComeLate(keymap)) {
        waiting.add(keymap);
        events.add(keymap.route().event());
      }
    }
    return new Probes(
        events,
        live ->
            waiting.isEmpty()
                || new Comparison(declarations, List.of(), live, () -> BuiltIns.NONE)
                    .sightings().stream()
                        .noneMatch(seen -> seen.isWrong() && mayComeLate(seen.keymap())));
  }

  private static boolean mayComeLate(Keymap keymap) {
    return !keymap.route().event().isEmpty() || keymap.owner() == Maker.Owner.LIVE;
  }
}
