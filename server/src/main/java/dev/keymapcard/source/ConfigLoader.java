package dev.keymapcard.source;

import dev.keymapcard.keymap.Declarations;
import dev.keymapcard.system.Environment;
import dev.keymapcard.system.Failure;
import dev.keymapcard.system.FileBytes;
import dev.keymapcard.text.Decoding;
import dev.keymapcard.text.SourceText;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/** Turns the SOURCE of a command line into declarations. */
public final class ConfigLoader {
  private final Environment environment;
  private final Map<CardOption, String> overrides;

  public ConfigLoader(Environment environment, Map<CardOption, String> overrides) {
    this.environment = environment;
    this.overrides = overrides;
  }

  /** Loads the source that the settings name, else the working directory. */
  public Config loadDefault() {
    Settings settings = settingsAt(environment.directory());
    Path named = settings.source();
    return load(named == null ? environment.directory() : named, settings);
  }

  /** Loads a path, a flake reference, or "-" for standard input. */
  public Config load(String source, InputStream standardInput) {
    if (source.equals("-")) {
      String name = "<stdin>";
      SourceText text =
          new SourceText(name, null, Decoding.decode(FileBytes.read(standardInput, name), name));
      return finish(JsonSource.read(text), settingsAt(environment.directory()));
    }
    Path path = environment.resolve(source);
    if (!Files.exists(path) && FlakeSource.isReference(source)) {
      Path flake =
          environment.resolve(source.replaceFirst("^(path:|git\\+file:(//)?)?([^#?]*).*", "$3"));
      Settings settings = settingsAt(Files.isDirectory(flake) ? flake : environment.directory());
      return finish(JsonSource.read(FlakeSource.read(source, environment)), settings);
    }
    return load(path, settingsAt(path));
  }

  private Settings settingsAt(Path path) {
    return Settings.find(path, environment).overriddenBy(overrides);
  }

  private Config load(Path path, Settings settings) {
    String name = environment.display(path);
    return finish(
        JsonSource.read(
            new SourceText(name, path, Decoding.decode(FileBytes.read(path, name), name))),
        settings);
  }

  private static Config finish(Declarations declarations, Settings settings) {
    if (declarations.keymaps().size() > Declarations.MAX_KEYMAPS) {
      throw new Failure(
          declarations.name()
              + " declares more than the limit of "
              + Declarations.MAX_KEYMAPS
              + " keymaps");
    }
    return new Config(
        declarations.withLeaders(declarations.leaders().orElse(settings.leaders())), settings);
  }
}
