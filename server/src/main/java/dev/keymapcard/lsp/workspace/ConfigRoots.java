package dev.keymapcard.lsp.workspace;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Repository;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the config that each open file belongs to. */
final class ConfigRoots {
  private final Environment environment;
  private final Optional<Path> configuredSource;
  private final Analyses analyses;
  private final Map<Path, Path> roots = new HashMap<>();

  /** For each open file that the config around it does not import, the root of that config. */
  private final Map<Path, Path> leftOut = new HashMap<>();

  ConfigRoots(Environment environment, Optional<Path> configuredSource, Analyses analyses) {
    this.environment = environment;
    this.configuredSource = configuredSource;
    this.analyses = analyses;
  }

  void close(Path file) {
    leftOut.remove(file);
    Path root = roots.remove(file);
    if (root != null && !roots.containsValue(root)) {
      analyses.drop(root);
    }
  }

  void forget() {
    analyses.dropAll();
    roots.values().removeIf(root -> !Files.isDirectory(root));
  }

  /** An unrelated file costs one scan of its text, and is not even parsed. */
  Optional<Analysis> analysisOf(Documents.Document document) {
    Path path = document.path();
    Path known = roots.get(path);
    if (known == null && !document.mayGiveKeymaps()) {
      return analyses.knownRootOf(path).map(analyses::of);
    }
    if (ParsedFiles.isScript(path)) {
      return configLoading(path);
    }
    if (known != null
        && !leftOut.containsKey(path)
        && (known.equals(path) || analyses.includes(known, path))) {
      return Optional.of(analyses.of(known));
    }
    Path root =
        candidateRoots(path).stream()
            .filter(candidate -> includesQuietly(candidate, path))
            .findFirst()
            .orElse(path);
    leftOut.remove(path);
    List<Path> wholes = wholeConfigs(path);
    if (!wholes.contains(root)) {
      wholes.stream()
          .filter(whole -> provablyLacks(whole, path))
          .findFirst()
          .ifPresent(whole -> leftOut.put(path, whole));
    }
    // Read with the rest of its folder, an unused file would clash with those that are in use.
    Path chosen = leftOut.containsKey(path) && Files.isDirectory(root) ? path : root;
    roots.put(path, chosen);
    return Optional.of(analyses.of(chosen));
  }

  /** A script that no config loads may be any program's, so it is not read by itself. */
  private Optional<Analysis> configLoading(Path script) {
    Path known = roots.get(script);
    if (known != null && includesQuietly(known, script)) {
      return Optional.of(analyses.of(known));
    }
    roots.remove(script);
    Set<Path> candidates = new LinkedHashSet<>(wholeConfigs(script));
    for (Path folder : foldersAbove(script)) {
      Stream.of("default.nix", "home.nix")
          .map(folder::resolve)
          .filter(Files::exists)
          .forEach(candidates::add);
    }
    Optional<Path> root =
        candidates.stream().filter(candidate -> includesQuietly(candidate, script)).findFirst();
    root.ifPresent(found -> roots.put(script, found));
    return root.map(analyses::of);
  }

  /** A config that may have lost keymaps may have lost those of this file. */
  private boolean provablyLacks(Path root, Path file) {
    try {
      Declarations found = analyses.of(root).declarations();
      return repositoryOf(root).equals(repositoryOf(file))
          && !found.keymaps().isEmpty()
          && found.problems().stream().noneMatch(problem -> problem.cost() == Problem.Cost.KEYMAPS);
    } catch (Failure unusableRoot) {
      return false;
    }
  }

  /** Says that nothing imports the files of an analysis, if the config around them does not. */
  Optional<String> whyUnused(Analysis analysis) {
    return leftOut.entrySet().stream()
        .filter(file -> analysis.root().equals(roots.get(file.getKey())))
        .map(Map.Entry::getValue)
        .map(root -> Files.exists(root.resolve("flake.nix")) ? root.resolve("flake.nix") : root)
        .map(root -> "nothing imports this file into the config of " + environment.display(root))
        .findFirst();
  }

  Repository repositoryOf(Path path) {
    return Repository.around(
        Files.isDirectory(path) ? path : requireNonNull(path.getParent()), environment.directory());
  }

  private boolean includesQuietly(Path root, Path file) {
    try {
      return analyses.includes(root, file);
    } catch (Failure unusableRoot) {
      return false;
    }
  }

  /** The configured sources, then each flake above a file. */
  private List<Path> wholeConfigs(Path file) {
    Path folder = requireNonNull(file.getParent());
    List<Path> wholes = new ArrayList<>();
    configuredSource.ifPresent(wholes::add);
    Optional.ofNullable(Settings.find(folder, environment).source()).ifPresent(wholes::add);
    foldersAbove(file).stream()
        .filter(at -> Files.exists(at.resolve("flake.nix")))
        .forEach(wholes::add);
    return wholes;
  }

  /** The {@link #wholeConfigs}, then each default.nix from the top, then the file's folder. */
  private List<Path> candidateRoots(Path file) {
    Path folder = requireNonNull(file.getParent());
    Set<Path> candidates = new LinkedHashSet<>(wholeConfigs(file));
    Deque<Path> indexes = new ArrayDeque<>();
    foldersAbove(file).stream()
        .map(at -> at.resolve("default.nix"))
        .filter(Files::exists)
        .forEach(indexes::push);
    candidates.addAll(indexes);
    // A home folder with no checkout in it is too large to search for importers.
    if (!environment.variable("HOME").map(Path::of).equals(Optional.of(folder))
        && folder.getNameCount() > 1) {
      candidates.add(folder);
    }
    return List.copyOf(candidates);
  }

  /** From a file's own folder up to the top of its repository. */
  private List<Path> foldersAbove(Path file) {
    Path top = repositoryOf(file).root();
    List<Path> folders = new ArrayList<>();
    for (Path at = file.getParent(); at != null && at.startsWith(top); at = at.getParent()) {
      folders.add(at);
    }
    return folders;
  }
}
