package dev.keymapcard.lsp.workspace;

import dev.keymapcard.card.Shown;
import dev.keymapcard.check.lint.Linter;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigLoader;
import dev.keymapcard.source.FollowedConfig;
import dev.keymapcard.source.files.ParsedFiles;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The analysis of each config, kept while it holds. */
final class Analyses {
  private final ParsedFiles files;
  private final Supplier<BuiltData> built;
  private final Map<Path, Kept> kept = new HashMap<>();
  private final Map<Path, Set<String>> baselines = new HashMap<>();

  /** The roots that have been checked against the disk during the current job. */
  private final Set<Path> checked = new HashSet<>();

  private BooleanSupplier cancelled = () -> false;

  private record Kept(
      FollowedConfig config, Set<Path> files, Linter linter, Config analysed, Analysis analysis) {}

  Analyses(ParsedFiles files, Supplier<BuiltData> built) {
    this.files = files;
    this.built = built;
  }

  void startJob(BooleanSupplier jobCancelled) {
    cancelled = jobCancelled;
    checked.clear();
  }

  void drop(Path root) {
    kept.remove(root);
  }

  void dropAll() {
    kept.clear();
  }

  Analysis of(Path root) {
    return current(root).analysis();
  }

  boolean includes(Path root, Path file) {
    return current(root).files().contains(file);
  }

  /** The root of a config that had a file when it was last analysed. */
  Optional<Path> knownRootOf(Path file) {
    return kept.entrySet().stream()
        .filter(entry -> entry.getValue().files().contains(file))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** A config that is read once, and not followed. */
  Declarations evaluate(ParsedFiles from, Path root) {
    Config config = new ConfigLoader(from, Map.of(), cancelled).load(root);
    return Shown.marked(config.declarations(), config.settings());
  }

  @SuppressWarnings("ReferenceEquality") // Each change makes a new config.
  private Kept current(Path root) {
    // An evaluation that is cancelled halfway leaves nothing that can be used.
    Kept last = kept.remove(root);
    if (last == null || !(checked.contains(root) || last.config().follow(files))) {
      FollowedConfig config = new FollowedConfig(files, root, () -> cancelled.getAsBoolean());
      Set<Path> paths = new HashSet<>();
      config.config().texts().forEach(text -> text.path().ifPresent(paths::add));
      last = analysed(root, config, paths, new Linter());
    } else if (last.config().config() != last.analysed()) {
      last = analysed(root, last.config(), last.files(), last.linter());
    }
    kept.put(root, last);
    checked.add(root);
    return last;
  }

  private Kept analysed(Path root, FollowedConfig followed, Set<Path> paths, Linter linter) {
    Config config = followed.config();
    Set<String> baseline = baselines.computeIfAbsent(root, unused -> Analysis.fingerprints(config));
    return new Kept(
        followed, paths, linter, config, new Analysis(root, config, baseline, built, linter));
  }
}
