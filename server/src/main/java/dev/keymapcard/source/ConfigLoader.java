package dev.keymapcard.source;

import static java.util.Objects.requireNonNull;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.settings.CardOption;
import dev.keymapcard.settings.Settings;
import dev.keymapcard.source.discovery.ConfigFinder;
import dev.keymapcard.source.discovery.FoundConfig;
import dev.keymapcard.source.files.ParsedFiles;
import dev.keymapcard.source.json.FlakeSource;
import dev.keymapcard.source.json.JsonSource;
import dev.keymapcard.source.session.ItemLog;
import dev.keymapcard.source.session.NixSession;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.system.Repository;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.SourceText;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Turns a SOURCE into declarations. */
public final class ConfigLoader {
  /** The shell may have opened a file as this. */
  private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

  private final Environment environment;
  private final Map<CardOption, String> overrides;
  private final ParsedFiles files;
  private final BooleanSupplier cancelled;

  public ConfigLoader(Environment environment, Map<CardOption, String> overrides) {
    this(new ParsedFiles(environment), overrides, () -> false);
  }

  public ConfigLoader(
      ParsedFiles files, Map<CardOption, String> overrides, BooleanSupplier cancelled) {
    this.environment = files.environment();
    this.overrides = overrides;
    this.files = files;
    this.cancelled = cancelled;
  }

  /** Loads the source that the settings name, else the working directory. */
  public Config loadDefault() {
    return loadAround(environment.directory());
  }

  /** Loads the source that the settings at or above a folder name, else that folder. */
  public Config loadAround(Path folder) {
    Path named = settingsAt(folder).source();
    return load(named == null ? folder : named, settingsAt(folder), new ItemLog());
  }

  /** Loads a path, a flake reference, or "-" for standard input. */
  public Config load(String source, InputStream standardInput) {
    if (source.equals("-")) {
      String name = "<stdin>";
      return ofJson(
          new SourceText(name, null, Decoding.decode(FileBytes.read(standardInput, name), name)),
          settingsAt(environment.directory()));
    }
    Path path = environment.resolve(source);
    if (!Files.exists(path) && Settings.isFlakeReference(source)) {
      Path flake =
          environment.resolve(source.replaceFirst("^(path:|git\\+file:(//)?)?([^#?]*).*", "$3"));
      return ofJson(
          FlakeSource.read(source, environment),
          settingsAt(Files.isDirectory(flake) ? flake : environment.directory()));
    }
    return load(path);
  }

  public Config load(Path path) {
    return load(path, new ItemLog());
  }

  Config load(Path path, ItemLog log) {
    return load(path, settingsAt(path), log);
  }

  private Settings settingsAt(Path path) {
    return Settings.find(path, environment).overriddenBy(overrides);
  }

  private Config load(Path given, Settings settings, ItemLog log) {
    String name = environment.display(given);
    boolean isFolder = Files.isDirectory(given);
    Path named = settings.source();
    if (isFolder && named != null && named.startsWith(given) && !named.equals(given)) {
      return load(named, settings, log);
    }
    boolean isScript = !isFolder && ParsedFiles.isScript(given);
    if (!isFolder && !isScript && !given.toString().toLowerCase(Locale.ROOT).endsWith(".nix")) {
      return ofJson(
          new SourceText(name, given, Decoding.decode(FileBytes.read(given, name), name)),
          settings);
    }
    if (isScript) {
      files.regularFile(given);
    }
    Path path = Repository.real(given);
    ParsedFiles recorded = files.recording();
    Path folder = isFolder ? path : requireNonNull(path.getParent());
    Repository repository = Repository.around(folder, Repository.real(environment.directory()));
    ConfigFinder nix =
        new ConfigFinder(
            new NixSession.Setup(
                repository,
                repository.flakeAround(folder).orElse(null),
                recorded,
                cancelled,
                log,
                NixSession.Switches.OFF,
                NixSession.Libraries.PINNED),
            name);
    FoundConfig found =
        isFolder
            ? nix.ofFolder(path)
            : isScript
                ? nix.ofScript(path)
                : given.equals(named) && !path.endsWith("flake.nix")
                    ? nix.ofRoot(path)
                    : nix.ofFile(path);
    files.inputs().keep();
    return finish(found, given, recorded.scripts(), recorded.read(), settings);
  }

  private static Config ofJson(SourceText text, Settings settings) {
    return finish(
        new FoundConfig(JsonSource.read(text), List.of(), ""),
        text.path().orElse(null),
        List.of(),
        Set.of(text.path().orElse(STANDARD_INPUT)),
        settings);
  }

  private static Config finish(
      FoundConfig found,
      @Nullable Path root,
      List<SourceText> scripts,
      Set<Path> read,
      Settings settings) {
    Declarations declarations = found.declarations();
    Declarations.requireCount(declarations.name(), declarations.keymaps().size());
    return new Config(
        declarations.withLeaders(declarations.leaders().orElse(settings.leaders())),
        settings,
        root,
        found.files(),
        scripts,
        read,
        found.lookedAt());
  }
}
