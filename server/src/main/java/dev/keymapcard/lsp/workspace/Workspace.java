package dev.keymapcard.lsp.workspace;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.card.Grouping;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.lsp.protocol.Capabilities;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.protocol.WorkspaceEdits;
import dev.keymapcard.lsp.window.RowCache;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigLoader;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Span;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/**
 * Finds the config that each open file belongs to, and keeps its analysis while it holds. Only the
 * worker uses it.
 */
public final class Workspace {
  private final Environment environment;
  private final JsonNode options;
  private final Capabilities capabilities;

  private final LiveLink link;

  private final RowCache rows = new RowCache();
  private final ParsedFiles files;
  private final Map<Path, Analysis> analyses = new HashMap<>();
  private final Map<Path, Path> roots = new HashMap<>();
  private final Map<Path, Set<String>> baselines = new HashMap<>();

  /** The roots whose analyses have been checked against the disk during the current job. */
  private final Set<Path> checked = new HashSet<>();

  /** For each open file that the config around it does not import, the root of that config. */
  private final Map<Path, Path> leftOut = new HashMap<>();

  private @Nullable Path followed;
  private @Nullable BuiltData built;
  private Documents documents = Documents.NONE;
  private BooleanSupplier cancelled = () -> false;

  public Workspace(
      Environment environment,
      Map<String, Path> overriddenInputs,
      JsonNode options,
      Capabilities capabilities) {
    this.environment = environment;
    this.capabilities = capabilities;
    this.options = options;

    this.files = new ParsedFiles(environment, overriddenInputs);
    String address = options.path("nvim").asText("");
    this.link =
        new LiveLink(
            environment, address.isEmpty() ? environment.variable("NVIM").orElse(null) : address);
  }

  /** Starts a job on the buffers of one moment. */
  public Workspace at(Documents snapshot, BooleanSupplier jobCancelled) {
    for (Documents.Document old : documents.byUri().values()) {
      if (snapshot.get(old.uri()).isEmpty()) {
        files.closeBuffer(old.path());
        leftOut.remove(old.path());
        Path root = roots.remove(old.path());
        if (!roots.containsValue(root)) {
          analyses.remove(root);
        }
      }
    }
    // A byte-order mark becomes a space, which keeps the editor's positions.
    snapshot
        .byUri()
        .values()
        .forEach(
            document ->
                files.setBuffer(
                    document.path(),
                    document.text().startsWith("\uFEFF")
                        ? " " + document.text().substring(1)
                        : document.text()));
    documents = snapshot;
    cancelled = jobCancelled;
    checked.clear();
    return this;
  }

  public Environment environment() {
    return environment;
  }

  public JsonNode options() {
    return options;
  }

  public Capabilities capabilities() {
    return capabilities;
  }

  /** Edits of the buffers of this job, in the form that the editor takes. */
  public WorkspaceEdit editOf(List<Edit> edits) {
    return WorkspaceEdits.of(edits, documents::identify, capabilities);
  }

  public LiveLink link() {
    return link;
  }

  public Documents documents() {
    return documents;
  }

  /** Notes the config whose card the editor shows, though none of its files may be open. */
  public void follow(Analysis shown) {
    followed = shown.root();
  }

  public RowCache rows() {
    return rows;
  }

  public Optional<Analysis> followed() {
    try {
      return Optional.ofNullable(followed).map(this::analyze);
    } catch (Failure gone) {
      return Optional.empty();
    }
  }

  /** Files may have come or gone, and with them what imports what. */
  public void forget() {
    analyses.clear();
    roots.values().removeIf(root -> !Files.isDirectory(root));
  }

  /** The open file at a URI with its config, if it has to do with keymaps. */
  public Optional<OpenFile> open(String uri) {
    return documents
        .get(uri)
        .flatMap(document -> analysisOf(document).map(analysis -> open(analysis, document.path())));
  }

  private OpenFile open(Analysis analysis, Path path) {
    if (ParsedFiles.isScript(path)) {
      return new OpenFile(this, analysis, analysis.asRead(files.recording().script(path)), null);
    }
    NixFile nix = files.parse(path);
    return new OpenFile(this, analysis, nix.source(), nix);
  }

  /** An unrelated file costs one scan of its text, and is not even parsed. */
  public Optional<Analysis> analysisOf(Documents.Document document) {
    Path path = document.path();
    Path known = roots.get(path);
    if (known == null && !document.mayGiveKeymaps()) {
      known =
          analyses.entrySet().stream()
              .filter(entry -> entry.getValue().includes(path))
              .map(Map.Entry::getKey)
              .findFirst()
              .orElse(null);
      return known == null ? Optional.empty() : Optional.of(analyze(known));
    }
    if (ParsedFiles.isScript(path)) {
      return configLoading(path);
    }
    if (known != null
        && !leftOut.containsKey(path)
        && (known.equals(path) || analyze(known).includes(path))) {
      return Optional.of(analyze(known));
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
    return Optional.of(analyze(chosen));
  }

  /** A script that no config loads may be any program's, so it is not read by itself. */
  private Optional<Analysis> configLoading(Path script) {
    Path known = roots.get(script);
    if (known != null && includesQuietly(known, script)) {
      return Optional.of(analyze(known));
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
    return root.map(this::analyze);
  }

  /** A config that may have lost keymaps may have lost those of this file. */
  private boolean provablyLacks(Path root, Path file) {
    try {
      Declarations found = analyze(root).declarations();
      return repositoryOf(root).equals(repositoryOf(file))
          && !found.keymaps().isEmpty()
          && found.problems().stream().noneMatch(problem -> problem.cost() == Problem.Cost.KEYMAPS);
    } catch (Failure unusableRoot) {
      return false;
    }
  }

  /** Says that nothing imports the files of an analysis, if the config around them does not. */
  public Optional<String> whyUnused(Analysis analysis) {
    return leftOut.entrySet().stream()
        .filter(file -> analysis.root().equals(roots.get(file.getKey())))
        .map(Map.Entry::getValue)
        .map(root -> Files.exists(root.resolve("flake.nix")) ? root.resolve("flake.nix") : root)
        .map(root -> "nothing imports this file into the config of " + environment.display(root))
        .findFirst();
  }

  /** The running editor, unless it is not built from these files. */
  public Optional<LiveLink.State> liveFor(Analysis analysis) {
    return link.state().filter(unused -> whyUnused(analysis).isEmpty());
  }

  /** The files that an edit may touch; those that come through an input are not the user's. */
  public Predicate<Path> editable(Analysis analysis) {
    Repository repository = repositoryOf(analysis.root());
    return repository::owns;
  }

  private Repository repositoryOf(Path path) {
    return Repository.around(
        Files.isDirectory(path) ? path : requireNonNull(path.getParent()), environment.directory());
  }

  private boolean includesQuietly(Path root, Path file) {
    try {
      return analyze(root).includes(file);
    } catch (Failure unusableRoot) {
      return false;
    }
  }

  /** The configured sources, then each flake above a file. */
  private List<Path> wholeConfigs(Path file) {
    Path folder = requireNonNull(file.getParent());
    List<Path> wholes = new ArrayList<>();
    configuredSource().ifPresent(wholes::add);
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

  public Optional<Path> configuredSource() {
    return pathOption("source");
  }

  /** The JSON file with the keymaps that the running editor was built with. */
  public Optional<Path> builtData() {
    return pathOption("built");
  }

  /** Read once, since a running editor stays the build that it is. */
  private BuiltData built() {
    if (built == null) {
      try {
        built =
            builtData()
                .map(file -> new BuiltData(load(files, file).declarations().keymaps()))
                .orElse(BuiltData.NONE);
      } catch (Failure unreadable) {
        // The editor's own files still tell most of it.
        built = BuiltData.NONE;
      }
    }
    return built;
  }

  private Optional<Path> pathOption(String name) {
    return Optional.of(options.path(name).asText(""))
        .filter(path -> !path.isEmpty())
        .map(environment::resolve);
  }

  public Analysis analyze(Path root) {
    Analysis analysis = analyses.get(root);
    if (analysis == null || (!checked.contains(root) && !analysis.isCurrent(files))) {
      analyses.remove(root);
      Config config = load(files, root);
      analysis =
          new Analysis(
              root,
              config,
              baselines.computeIfAbsent(root, unused -> Analysis.fingerprints(config)),
              this::built);
      analyses.put(root, analysis);
    }
    checked.add(root);
    return analysis;
  }

  /** The analyses of all the open files. */
  public List<Analysis> analyses() {
    return documents.byUri().values().stream()
        .flatMap(document -> analysisOf(document).stream())
        .distinct()
        .toList();
  }

  public Declarations evaluateEdited(Path root, Map<Path, String> contents) {
    ParsedFiles edited = files;
    for (Map.Entry<Path, String> content : contents.entrySet()) {
      edited = edited.withBuffer(content.getKey(), content.getValue());
    }
    return load(edited, root).declarations();
  }

  private Config load(ParsedFiles from, Path root) {
    Config config = new ConfigLoader(from, Map.of(), cancelled).load(root);
    return config.with(Grouping.arrange(config.declarations(), config.settings()));
  }

  /** The protocol's form of a place, which may lie in a file that is not Nix. */
  public org.eclipse.lsp4j.Location locate(Origin origin) {
    Span entry = origin.entry();
    if (entry != null && entry.source().path().isPresent()) {
      return new org.eclipse.lsp4j.Location(
          documents.uriOf(entry.source().path().get()), Wire.range(entry));
    }
    Position start = new Position(origin.location().line() - 1, origin.location().column() - 1);
    return new org.eclipse.lsp4j.Location(
        documents.uriOf(environment.resolve(origin.location().file())), new Range(start, start));
  }
}
