package dev.keymapcard.lsp.workspace;

import com.fasterxml.jackson.databind.JsonNode;
import dev.keymapcard.edit.Edit;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Origin;
import dev.keymapcard.lsp.protocol.Capabilities;
import dev.keymapcard.lsp.protocol.Wire;
import dev.keymapcard.lsp.protocol.WorkspaceEdits;
import dev.keymapcard.lsp.window.RowCache;
import dev.keymapcard.nix.syntax.NixFile;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.jspecify.annotations.Nullable;

/** All that a job of the worker may use: the buffers, their configs, and the running editor. */
public final class Workspace {
  private final Environment environment;
  private final JsonNode options;
  private final Capabilities capabilities;

  private final LiveLink link;

  private final RowCache rows = new RowCache();
  private final ParsedFiles files;
  private final Analyses analyses;
  private final ConfigRoots roots;

  private @Nullable Path followed;
  private @Nullable BuiltData built;
  private Documents documents = Documents.NONE;

  public Workspace(
      Environment environment,
      Map<String, Path> overriddenInputs,
      JsonNode options,
      Capabilities capabilities) {
    this.environment = environment;
    this.capabilities = capabilities;
    this.options = options;

    this.files = new ParsedFiles(environment, overriddenInputs);
    this.analyses = new Analyses(files, this::built);
    this.roots = new ConfigRoots(environment, configuredSource(), analyses);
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
        roots.close(old.path());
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
    analyses.startJob(jobCancelled);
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
    roots.forget();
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

  public Optional<Analysis> analysisOf(Documents.Document document) {
    return roots.analysisOf(document);
  }

  public Optional<String> whyUnused(Analysis analysis) {
    return roots.whyUnused(analysis);
  }

  /** The running editor, unless it is not built from these files. */
  public Optional<LiveLink.State> liveFor(Analysis analysis) {
    return link.state().filter(unused -> whyUnused(analysis).isEmpty());
  }

  /** The files that an edit may touch; those that come through an input are not the user's. */
  public Predicate<Path> editable(Analysis analysis) {
    Repository repository = roots.repositoryOf(analysis.root());
    return repository::owns;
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
                .map(file -> new BuiltData(analyses.evaluate(files, file).keymaps()))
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
    return analyses.of(root);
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
    return analyses.evaluate(edited, root);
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
