package dev.keymapcard.lsp;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.keymapcard.card.CardBuilder;
import dev.keymapcard.card.LiveSections;
import dev.keymapcard.check.FreeKeys;
import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.keymap.Problem;
import dev.keymapcard.keys.KeyNotation;
import dev.keymapcard.keys.Leaders;
import dev.keymapcard.keys.Mode;
import dev.keymapcard.nvim.BuiltIns;
import dev.keymapcard.print.Format;
import dev.keymapcard.print.Printer;
import dev.keymapcard.report.JsonReport;
import dev.keymapcard.report.Report;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.CardFile;
import dev.keymapcard.source.Config;
import dev.keymapcard.source.ConfigFiles;
import dev.keymapcard.source.files.KeymapPrefilter;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.Repository;
import dev.keymapcard.system.Resources;
import dev.keymapcard.text.Json;
import dev.keymapcard.text.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;

/**
 * The commands of {@code workspace/executeCommand}. Each takes one object; their names and fields
 * are a contract.
 */
final class Commands {
  static final String PREVIEW = "keymap-card.preview";
  private static final String CARD = "keymap-card.card";
  private static final String FINDINGS = "keymap-card.findings";
  private static final String FREE = "keymap-card.free";
  private static final String WRITE = "keymap-card.write";
  private static final String REFRESH = "keymap-card.refresh";
  static final List<String> NAMES = List.of(CARD, FINDINGS, FREE, WRITE, REFRESH, PREVIEW);

  private final Workspace workspace;
  private final JsonNode arguments;
  private final Client client;

  Commands(Workspace workspace, JsonNode arguments, Client client) {
    this.workspace = workspace;
    this.arguments = arguments;
    this.client = client;
  }

  static boolean readsEditorFirst(String name, JsonNode arguments) {
    return arguments
        .path("refresh")
        .asBoolean(
            name.equals(REFRESH)
                || (name.equals(FINDINGS) && arguments.path("kind").asText().equals("drift")));
  }

  JsonNode run(String name) {
    return switch (name) {
      case CARD -> card();
      case FINDINGS -> findings();
      case FREE -> free();
      case WRITE -> write();
      case REFRESH -> status();
      case PREVIEW -> preview();
      default ->
          throw new Failure(
              "unknown command " + Wording.quote(name) + Wording.didYouMean(name, NAMES));
    };
  }

  /**
   * The named source; else the config of the named file; else the one in or around the directory.
   */
  private Optional<Analysis> analysis() {
    Optional<Path> source =
        text("source").map(workspace.environment::resolve).or(workspace::configuredSource);
    if (source.isPresent()) {
      return source.map(workspace::analyze);
    }
    Optional<Analysis> own =
        text("uri")
            .flatMap(workspace.documents()::get)
            .flatMap(workspace::analysisOf)
            .filter(Commands::declaresAny);
    Path directory =
        text("directory")
            .map(workspace.environment::resolve)
            .orElse(workspace.environment.directory());
    return own.or(() -> nearby(workspace, directory))
        .or(
            () ->
                text("directory").isPresent()
                    ? Optional.empty()
                    : workspace.analyses().stream().filter(Commands::declaresAny).findFirst());
  }

  /**
   * A folder's config. Only one with a Nix file of its own is searched, so that a home folder is
   * not.
   */
  static Optional<Analysis> nearby(Workspace workspace, Path directory) {
    Path named = Settings.find(directory, workspace.environment).source();
    if (named != null) {
      return Optional.of(workspace.analyze(named));
    }
    Path top = Repository.around(directory, directory).root();
    for (Path folder : new LinkedHashSet<>(List.of(top, directory))) {
      String[] names = Objects.requireNonNullElse(folder.toFile().list(), new String[0]);
      if (Arrays.stream(names).anyMatch(name -> name.endsWith(".nix"))
          && declaresAny(workspace.analyze(folder))) {
        return Optional.of(workspace.analyze(folder));
      }
    }
    return Optional.empty();
  }

  private static boolean declaresAny(Analysis analysis) {
    return !analysis.declarations().keymaps().isEmpty()
        || analysis.declarations().problems().stream()
            .anyMatch(
                problem ->
                    problem.isFatal()
                        && problem.focus() != null
                        && KeymapPrefilter.passes(problem.focus().source().content()));
  }

  private Analysis requireAnalysis() {
    return analysis()
        .orElseThrow(
            () ->
                new Failure(
                    "found no keymaps declared in Nix here; open your keymaps file, or name a source"));
  }

  private LiveLink.State requireLive() {
    if (!workspace.link.trouble().isEmpty() || workspace.link.state().isEmpty()) {
      throw new Failure("cannot read this Neovim's keymaps: " + workspace.link.trouble());
    }
    return workspace.link.state().orElseThrow();
  }

  private Optional<String> text(String name) {
    return Optional.of(arguments.path(name).asText("")).filter(value -> !value.isEmpty());
  }

  /** The declared keymaps under the leaders in use; with no source, the live ones. */
  private Config config(Optional<Analysis> analysis) {
    if (analysis.isEmpty()) {
      return new Config(
          LiveSections.of(requireLive().snapshot()), Settings.NONE, null, List.of(), Set.of(), "");
    }
    Config config = analysis.get().config;
    Leaders leaders =
        config
            .declarations()
            .leaders()
            .orElse(
                workspace
                    .link
                    .state()
                    .map(live -> live.snapshot().leaders())
                    .orElse(Leaders.UNKNOWN));
    return config.with(config.declarations().withLeaders(leaders));
  }

  private Settings settingsOf(Config config) {
    return config
        .settings()
        .overriddenBy(
            text("keys")
                .filter(CardOption.KEYS.choices()::contains)
                .map(style -> Map.of(CardOption.KEYS, style))
                .orElse(Map.of()));
  }

  private JsonNode card() {
    Optional<Analysis> analysis = analysis();
    Config config = config(analysis);
    analysis.ifPresent(workspace::follow);
    CardView view = new CardView(workspace.environment, arguments.path("width").asInt(80));
    analysis.ifPresent(
        found -> workspace.link.state().ifPresent(live -> view.mark(found.drift(live).findings())));
    List<String> notices =
        analysis.isEmpty()
            ? List.of("No Nix source found: these are the live keymaps that have descriptions.")
            : notices(config);
    return view.card(
            CardBuilder.build(config.declarations(), settingsOf(config)),
            notices,
            text("filter").orElse(""),
            text("mode").map(Mode::named).orElse(Set.of()))
        .put("source", analysis.map(found -> found.root.toString()).orElse(null));
  }

  /** A card that lacks keymaps says so. */
  private static List<String> notices(Config config) {
    List<Problem> losses =
        config.declarations().problems().stream()
            .filter(problem -> problem.cost() == Problem.Cost.KEYMAPS)
            .sorted(Comparator.comparing(problem -> !problem.isFatal()))
            .toList();
    return losses.isEmpty()
        ? config.emptiness().stream().toList()
        : List.of(
            "May be incomplete: "
                + losses.get(0).describe()
                + (losses.size() == 1 ? "" : " (and " + (losses.size() - 1) + " more)"));
  }

  private JsonNode findings() {
    Analysis analysis = requireAnalysis();
    String kind = text("kind").orElse("all");
    Report report = analysis.lint();
    if (kind.equals("drift")) {
      analysis.declarations().requireSound();
      report = analysis.drift(requireLive());
    } else if (!kind.equals("lint") && workspace.link.state().isPresent()) {
      report =
          new Report(
              report.source(),
              report.declared(),
              Stream.concat(
                      report.findings().stream(),
                      analysis.drift(workspace.link.state().get()).findings().stream())
                  .toList(),
              "no findings");
    }
    return JsonReport.of(report, file -> workspace.environment.resolve(file).toString())
        .put("text", report.summary());
  }

  private JsonNode free() {
    Declarations declarations =
        analysis().map(Analysis::declarations).orElse(Declarations.empty(""));
    Set<Mode> modes = Mode.named(text("mode").orElse("n"));
    Optional<LiveLink.State> live = workspace.link.state();
    FreeKeys free =
        new FreeKeys(
            declarations,
            unused -> false,
            live.map(LiveLink.State::snapshot).orElse(null),
            live.map(LiveLink.State::builtIns).orElse(BuiltIns.NONE),
            modes);
    return new CardView(workspace.environment, arguments.path("width").asInt(80))
        .freeKeys(free, KeyNotation.parse(text("prefix").orElse("<Leader>")), modes);
  }

  private JsonNode write() {
    Config config = config(analysis());
    config.declarations().requireSound();
    Path file =
        workspace.environment.resolve(
            text("file").orElseThrow(() -> new Failure("name the file to write the card to")));
    Format format = text("format").map(Format::named).orElse(Format.ofFile(file.toString()));
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      // A pipe would stall the server, and its standard output is the protocol.
      throw new Failure("cannot write " + file + ": not a regular file");
    }
    CardFile target =
        CardFile.at(
            file,
            workspace.environment.display(file),
            arguments.path("overwrite").asBoolean(true)
                ? CardFile.Existing.REPLACE
                : CardFile.Existing.KEEP,
            new ConfigFiles(config, workspace.environment));
    target.write(
        new Printer(workspace.environment, text("typst").orElse("typst"))
            .print(config.declarations(), settingsOf(config), format));
    ObjectNode result = Json.object().put("file", file.toString());
    return result.set("warnings", Json.strings(config.warnings()));
  }

  private JsonNode status() {
    ObjectNode status =
        Json.object()
            .put("version", Resources.version())
            .put("java", System.getProperty("java.version"))
            .put("linkError", workspace.link.trouble());
    workspace
        .environment
        .findProgram(text("typst").orElse("typst"))
        .ifPresent(typst -> status.put("typst", typst.toString()));
    status.put(
        "neovim", workspace.link.state().map(live -> live.snapshot().version()).orElse(null));
    try {
      analysis()
          .ifPresent(
              found ->
                  status
                      .put("source", found.root.toString())
                      .put("keymaps", found.declarations().keymaps().size()));
    } catch (Failure failure) {
      status.put("sourceError", failure.getMessage());
    }
    return status;
  }

  /** For editors that have no card window of their own. */
  private JsonNode preview() {
    OpenFile file =
        text("uri")
            .flatMap(workspace::open)
            .orElseThrow(() -> new Failure("that file is not open"));
    List<String> rows =
        file.keymaps().stream()
            .filter(keymap -> keymap.origin().location().line() == arguments.path("line").asInt())
            .flatMap(keymap -> file.analysis().placeOf(keymap).stream())
            .map(
                place ->
                    place.section().title()
                        + ": "
                        + place.row().keys()
                        + "  "
                        + place.row().description())
            .distinct()
            .toList();
    client.showMessage(new MessageParams(MessageType.Info, String.join("\n", rows)));
    return Json.strings(rows);
  }
}
